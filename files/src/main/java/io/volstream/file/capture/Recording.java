package io.volstream.file.capture;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * How a capture's samples are arranged.
 *
 * @param format in words
 * @param pulses their number, or {@link #TO_THE_END} if the format does not state it
 * @param byCell whether all pulses of a cell come together, and not all cells of a pulse
 * @param rate pulses per second
 * @param frequency the carrier in Hz, if the format states it
 * @param segments by their first pulse; one starts at 0
 * @param remarks what the metadata says is missing or odd
 */
record Recording(
    String format,
    SampleType sampleType,
    long pulses,
    int cells,
    boolean byCell,
    double rate,
    OptionalDouble frequency,
    NavigableMap<Long, Segment> segments,
    List<String> remarks) {
  static final long TO_THE_END = -1;
  static final int MOST_CELLS = 1_000_000;

  /**
   * A stretch of pulses.
   *
   * @param time of its first pulse, in microseconds
   * @param headerBytes the bytes to skip before that pulse
   */
  record Segment(long time, long headerBytes) {}

  static Recording untimed(
      String format, SampleType sampleType, long pulses, int cells, boolean byCell, double rate) {
    return new Recording(
        format,
        sampleType,
        pulses,
        cells,
        byCell,
        rate,
        OptionalDouble.empty(),
        new TreeMap<>(Map.of(0L, new Segment(0, 0))),
        List.of());
  }
}
