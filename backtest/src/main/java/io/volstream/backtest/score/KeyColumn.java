package io.volstream.backtest.score;

import io.volstream.settings.Texts;
import java.util.Collection;

/** The first column of a table. It cuts no key, since two keys may differ in any character. */
public final class KeyColumn {
  private static final int NARROWEST = 16;
  private static final int WIDEST = 40;

  private final int width;

  public KeyColumn(Collection<String> keys) {
    width =
        keys.stream()
            .mapToInt(String::length)
            .filter(length -> length <= WIDEST)
            .reduce(NARROWEST, Math::max);
  }

  /** The key, padded. One that is too long for the column gets a line of its own. */
  public String cell(String key) {
    String text = whole(key);
    return text.length() <= width
        ? text + " ".repeat(width - text.length())
        : text + System.lineSeparator() + " ".repeat(width);
  }

  /** The whole key, without characters that could steer a terminal. */
  public static String whole(String key) {
    return Texts.oneLine(key, Integer.MAX_VALUE);
  }
}
