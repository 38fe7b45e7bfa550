package io.volstream.file.source;

import io.volstream.settings.Texts;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Pieces of messages about files. */
public final class Words {
  private static final int MOST_NAMES = 8;

  private Words() {}

  public static String quoted(String text) {
    return "'" + Texts.oneLine(text, 60) + "'";
  }

  /** The first few names, and how many more there are. */
  public static String list(Collection<String> names) {
    String first =
        names.stream()
            .limit(MOST_NAMES)
            .map(name -> "'" + Texts.oneLine(name, 30) + "'")
            .collect(Collectors.joining(", "));
    return names.size() > MOST_NAMES
        ? first + " and " + (names.size() - MOST_NAMES) + " more"
        : first;
  }

  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
