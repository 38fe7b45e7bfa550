package io.volstream.file.capture;

import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Dates the captures of a SigMF recording. One without a time of its own goes on from the nearest
 * dated one before it, or else is dated back from the first. Samples that the receiver dropped, as
 * {@code core:global_index} shows, take their time too.
 */
final class SigmfTimes {
  /**
   * A capture, as the metadata gives it.
   *
   * @param start the index of its first pulse in the file
   * @param globalIndex that pulse's index in the receiver's stream, or null
   * @param time in microseconds, or null
   */
  record Capture(long start, @Nullable Long globalIndex, @Nullable Long time, long headerBytes) {}

  private final List<Capture> captures;

  /** For each capture, the pulses since the file's first, the dropped ones too. */
  private final long[] elapsed;

  private final List<String> remarks = new ArrayList<>();

  /** The file's first pulse has the index {@code offset} in the metadata. */
  SigmfTimes(List<Capture> given, long offset) {
    // The first capture may start after the file's first pulse.
    captures = Stream.concat(Stream.of(new Capture(0, null, null, 0)), given.stream()).toList();
    elapsed = new long[captures.size()];
    long dropped = 0;
    long lead = offset;
    long firstDrop = 0;
    for (int i = 0; i < elapsed.length; i++) {
      Capture capture = captures.get(i);
      long now = capture.globalIndex == null ? lead : capture.globalIndex - capture.start;
      // What came before the first capture is no gap in the recording.
      if (i > 1 && now > lead) {
        firstDrop = dropped == 0 ? capture.start + 1 : firstDrop;
        dropped += now - lead;
      } else if (i > 1 && now < lead && capture.time == null && remarks.isEmpty()) {
        remarks.add(
            "warning: core:global_index goes back at pulse %d, so the times go on there without a gap"
                .formatted(capture.start + 1));
      }
      lead = now;
      elapsed[i] = capture.start + dropped;
    }
    if (dropped > 0) {
      remarks.add(
          "by core:global_index, the recording lacks %s, first before pulse %d"
              .formatted(Words.count(dropped, "pulse"), firstDrop));
    }
  }

  NavigableMap<Long, Recording.Segment> segments(double rate) {
    int anchor =
        IntStream.range(0, elapsed.length)
            .filter(i -> captures.get(i).time != null)
            .findFirst()
            .orElse(0);
    NavigableMap<Long, Recording.Segment> segments = new TreeMap<>();
    for (int i = 0; i < elapsed.length; i++) {
      Capture capture = captures.get(i);
      anchor = capture.time == null ? anchor : i;
      long time =
          Objects.requireNonNullElse(captures.get(anchor).time, 0L)
              + TimeScale.duration(elapsed[i] - elapsed[anchor], rate);
      segments.put(capture.start, new Recording.Segment(time, capture.headerBytes));
    }
    return segments;
  }

  List<String> remarks() {
    return remarks;
  }
}
