package io.volstream.backtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.backtest.score.KeyColumn;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.row.TrackRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tracks of a run, each from its first record to its last. */
final class TrackList {
  private static final int MOST_LISTED = 20;
  private static final Comparator<TrackRow> BY_NUMBER =
      Comparator.comparing(TrackRow::key).thenComparingLong(TrackRow::track);

  private record Life(TrackRow first, TrackRow last, long dwells) {}

  private final SortedMap<TrackRow, Life> lives = new TreeMap<>(BY_NUMBER);
  private final TimeScale times;

  TrackList(TimeScale times) {
    this.times = times;
  }

  void add(TrackRow row) {
    lives.merge(
        row,
        new Life(row, row, row.ends() ? 0 : 1),
        (old, next) -> new Life(old.first, row, old.dwells + next.dwells));
  }

  void addTo(ObjectNode summary) {
    summary.put("tracks", lives.size());
  }

  /** Their number, and a line for each of the longest. */
  List<String> describe() {
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.count(lives.size(), "track")
            + (lives.size() > MOST_LISTED ? "; these are the " + MOST_LISTED + " longest" : ""));
    lives.values().stream()
        .sorted(Comparator.comparingLong(Life::dwells).reversed())
        .limit(MOST_LISTED)
        .sorted(Comparator.comparing(Life::first, BY_NUMBER))
        .forEach(life -> lines.add(describe(life)));
    return lines;
  }

  private String describe(Life life) {
    TrackRow last = life.last;
    return "%s, track %s: %s from %s, %s %s; %s, last at %s"
        .formatted(
            KeyColumn.whole(last.key()),
            last.track(),
            Words.count(life.dwells, "dwell"),
            times.describe(life.first.time()),
            last.ends() ? "ended at" : "still held at",
            times.describe(last.time()),
            life.first.cell() == last.cell()
                ? "cell " + last.cell()
                : "cell " + life.first.cell() + " to " + last.cell(),
            figures(last));
  }

  private String figures(TrackRow row) {
    return format(times.counts() ? "%+.3f cycles a pulse" : "%+.1f Hz", row.doppler())
        + format(", %+.2f m/s", row.extras().get(TrackRow.SPEED, Double.NaN))
        + format(", %.0f m", row.extras().get(TrackRow.RANGE, Double.NaN));
  }

  private static String format(String pattern, double figure) {
    return Double.isNaN(figure) ? "" : String.format(Locale.ROOT, pattern, figure);
  }
}
