package io.volstream.radar;

import io.volstream.settings.Numerals;

/** A range cell of a radar, and the key under which its results go out. */
public record CellKey(String radar, int cell) {
  /** The number of a cell that came as samples, whose key is the radar's own. */
  public static final int SINGLE = -1;

  private static final int DIGITS = 4;

  /** The inverse of {@link #text}. */
  public static CellKey parse(String key) {
    int slash = key.lastIndexOf('/');
    int digits = key.length() - slash - 1;
    if (slash > 0 && digits >= DIGITS && Numerals.afterDigits(key, slash + 1, 9) == key.length()) {
      CellKey cell =
          new CellKey(key.substring(0, slash), Integer.parseInt(key.substring(slash + 1)));
      if (cell.text().equals(key)) {
        return cell;
      }
    }
    return new CellKey(key, SINGLE);
  }

  /** Such as {@code radar/0042}. */
  public String text() {
    String number = String.valueOf(cell);
    return cell == SINGLE
        ? radar
        : radar + "/" + "0".repeat(Math.max(0, DIGITS - number.length())) + number;
  }
}
