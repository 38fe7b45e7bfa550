package io.volstream.cli.dashboard;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.volstream.file.source.TimeScale;
import io.volstream.page.PageData;
import io.volstream.radar.CellKey;
import io.volstream.row.TrackRow;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The newest record of each track, of all radars. */
final class LiveTracks {
  private static final int KEPT = 1000;
  private static final int LISTED = 30;

  /** The one that has gone longest without a record comes first. */
  private final Map<List<Object>, TrackRow> tracks = new LinkedHashMap<>(LISTED, 1, true);

  void add(TrackRow row) {
    tracks.put(List.of(row.key(), row.track()), row);
    if (tracks.size() > KEPT) {
      tracks.remove(tracks.keySet().iterator().next());
    }
  }

  /**
   * Writes a radar's tracks: those that are held before those that have ended, the newest first.
   */
  void write(String radar, TimeScale times, ArrayNode rows) {
    tracks.values().stream()
        .filter(row -> row.key().equals(radar))
        .sorted(Comparator.comparing(TrackRow::ends).thenComparingLong(row -> -row.track()))
        .limit(LISTED)
        .forEach(
            row ->
                rows.addObject()
                    .put("track", row.track())
                    .put("state", Board.bounded(row.state()))
                    .put("time", times.format(row.time()))
                    .put("key", new CellKey(radar, (int) row.cell()).text())
                    .put("doppler", PageData.rounded(row.doppler(), PageData.DIGITS))
                    .put(
                        "range",
                        PageData.rounded(
                            row.extras().get(TrackRow.RANGE, Double.NaN), PageData.DIGITS))
                    .put(
                        "speed",
                        PageData.rounded(
                            row.extras().get(TrackRow.SPEED, Double.NaN), PageData.DIGITS)));
  }
}
