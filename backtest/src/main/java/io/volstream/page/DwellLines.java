package io.volstream.page;

import io.volstream.row.DwellRow;
import java.util.List;
import java.util.stream.Stream;

/** What a cell's charts show of its dwell records. */
public final class DwellLines {
  private static final List<Strip.Line> LINES =
      Stream.of("value", "threshold", "detected", "doppler", "detectedDoppler")
          .map(name -> new Strip.Line(name, 4))
          .toList();
  private static final int VALUE = 0;
  private static final int THRESHOLD = 1;
  private static final int DETECTED = 2;
  private static final int DOPPLER = 3;
  private static final int DETECTED_DOPPLER = 4;

  private final Strip strip;
  private long detections;

  /** The limit is the {@link Strip}'s. */
  public DwellLines(int limit) {
    strip = new Strip(LINES, limit);
  }

  public void add(DwellRow row) {
    strip.next(row.time());
    strip.put(THRESHOLD, row.threshold(), row.threshold());
    if (row.decided()) {
      strip.put(VALUE, row.statistic(), row.statistic());
      strip.put(row.detected() ? DETECTED_DOPPLER : DOPPLER, row.doppler(), row.doppler());
    }
    if (row.detected()) {
      strip.put(DETECTED, row.statistic(), row.statistic());
      detections++;
    }
  }

  public Strip strip() {
    return strip;
  }

  public long detections() {
    return detections;
  }
}
