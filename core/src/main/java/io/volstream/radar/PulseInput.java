package io.volstream.radar;

import java.util.Arrays;
import java.util.Map;

/**
 * One pulse as it arrives, before any check.
 *
 * @param time microseconds since 1970, UTC
 * @param imag as long as {@code value}, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // A cell is neither boxed nor copied.
public record PulseInput(
    String key,
    long time,
    int firstCell,
    double[] value,
    double[] imag,
    Map<String, Double> extras) {
  /** The most cells that one message may hold. */
  public static final int MOST_CELLS = 10_000;

  /** The first so many cells, for the line detector. */
  public Echoes echoes(int cells) {
    boolean whole = cells == value.length && cells == imag.length;
    return new Echoes(
        key,
        time,
        firstCell,
        whole ? value : Arrays.copyOf(value, cells),
        whole ? imag : Arrays.copyOf(imag, cells));
  }
}
