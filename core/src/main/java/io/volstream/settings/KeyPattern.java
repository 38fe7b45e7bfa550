package io.volstream.settings;

import java.util.List;
import java.util.stream.Stream;

/**
 * A key in which each {@code *} stands for any text. Matching never backtracks, so no key can make
 * it slow.
 *
 * @param parts the texts before, between and after the stars
 */
public record KeyPattern(List<String> parts) {
  /** Of patterns with commas between. */
  public static List<KeyPattern> several(String text) {
    return Stream.of(text.split(",", -1)).map(String::strip).map(KeyPattern::of).toList();
  }

  static KeyPattern of(String pattern) {
    if (pattern.isEmpty()) {
      throw new IllegalArgumentException("no pattern");
    }
    return new KeyPattern(List.of(pattern.split("\\*", -1)));
  }

  /** The number of characters that the pattern fixes; a whole key outranks every pattern. */
  public int specificity() {
    return parts.size() == 1 ? Integer.MAX_VALUE : String.join("", parts).length();
  }

  public boolean matches(String key) {
    String first = parts.get(0);
    if (parts.size() == 1) {
      return key.equals(first);
    }
    String last = parts.get(parts.size() - 1);
    if (!key.startsWith(first) || !key.endsWith(last)) {
      return false;
    }
    int at = first.length();
    for (int i = 1; i < parts.size() - 1; i++) {
      int found = key.indexOf(parts.get(i), at);
      if (found < 0) {
        return false;
      }
      at = found + parts.get(i).length();
    }
    return at <= key.length() - last.length();
  }
}
