package io.volstream.file.cell;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The names of months and weekdays. */
final class MonthNames {

  private MonthNames() {}

  /** The month from 1 whose name starts with this word in lower case, or 0. */
  static int month(String word) {
    if (word.length() < 3) {
      return 0;
    }
    for (Month month : Month.values()) {
      if (month.name().toLowerCase(Locale.ROOT).startsWith(word)) {
        return month.getValue();
      }
    }
    return Foreign.MONTHS.getOrDefault(word, 0);
  }

  static boolean isWeekday(String word) {
    return word.length() >= 3
        && Stream.of(DayOfWeek.values())
            .anyMatch(day -> day.name().regionMatches(true, 0, word, 0, word.length()));
  }

  /** A class of its own, since locales are slow to load and seldom needed. */
  private static final class Foreign {
    static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("mrz", 3, "mär", 3));

    static {
      for (String language : List.of("de", "fr", "es", "it", "pt", "nl")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name = month.getDisplayName(style, Locale.forLanguageTag(language));
            MONTHS.put(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
          }
        }
      }
    }
  }
}
