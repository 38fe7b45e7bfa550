package io.volstream.cli.dashboard;

import io.volstream.row.OutputRow;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The rows with the latest times, in whatever order they come. */
final class LatestByTime {
  private static final int KEPT = 30;

  private record Timed(long time, OutputRow row) {}

  private final List<Timed> latestFirst = new ArrayList<>();

  /**
   * A time over a day after its record was written is wrong, and would stay the latest for good. It
   * counts as the time of writing, which is in milliseconds.
   */
  static long believed(long time, long written) {
    long micros = TimeUnit.MILLISECONDS.toMicros(written);
    return time - TimeUnit.DAYS.toMicros(1) > micros ? micros : time;
  }

  /** Of rows with equal times, the last to come is the latest. */
  void add(long own, long written, OutputRow row) {
    long time = believed(own, written);
    int place = 0;
    while (place < latestFirst.size() && latestFirst.get(place).time > time) {
      place++;
    }
    latestFirst.add(place, new Timed(time, row));
    if (latestFirst.size() > KEPT) {
      latestFirst.remove(KEPT);
    }
  }

  /** The latest first. */
  Stream<OutputRow> rows() {
    return latestFirst.stream().map(Timed::row);
  }
}
