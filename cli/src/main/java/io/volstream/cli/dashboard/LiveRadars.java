package io.volstream.cli.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.file.source.TimeScale;
import io.volstream.page.RangeTimeMap;
import io.volstream.radar.CellKey;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.OutputRow;
import io.volstream.row.TrackRow;
import io.volstream.settings.Times;
import java.util.LinkedHashMap;
import java.util.Map;

/** The radars' recent dwells and tracks, and what their times stand for. */
final class LiveRadars {
  static final int SHOWN_DWELLS = 120;

  /** No radar's true times are in 1970, so such times count from the start of a file. */
  private static final long END_OF_1970 = Times.parse("1971-01-01");

  /** The one that has been silent for longest comes first. */
  private final Map<String, RangeTimeMap> maps =
      new LinkedHashMap<>(RangeTimeMap.MOST_RADARS, 1, true);

  private final LiveTracks tracks = new LiveTracks();
  private TimeScale times = TimeScale.DATES;
  private boolean dated;

  void add(OutputRow row) {
    if (row instanceof ForecastRow forecast) {
      judge(forecast.time(), forecast.imag() != 0, isCount(forecast.time(), forecast.sequence()));
    } else if (row instanceof DetectionRow alarm) {
      judge(alarm.time(), alarm.imag() != 0, isCount(alarm.time(), alarm.sequence()));
    } else if (row instanceof TrackRow track) {
      tracks.add(track);
    } else if (row instanceof DwellRow dwell) {
      judge(dwell.time(), true, dwell.extras().get(DwellRow.PULSE_RATE, 0) == 1);
      CellKey cell = CellKey.parse(dwell.key());
      if (cell.cell() != CellKey.SINGLE) {
        maps.computeIfAbsent(cell.radar(), RangeTimeMap::new)
            .follow(cell.cell(), dwell, SHOWN_DWELLS);
      }
      if (maps.size() > RangeTimeMap.MOST_RADARS) {
        maps.remove(maps.keySet().iterator().next());
      }
    }
  }

  private static boolean isCount(long time, long sequence) {
    return time == (sequence - 1) * TimeScale.MICROS_PER_ROW;
  }

  private void judge(long time, boolean radar, boolean counted) {
    dated |= time < 0 || time >= END_OF_1970;
    if (dated) {
      times = TimeScale.DATES;
    } else if (radar) {
      times = counted ? TimeScale.PULSES : TimeScale.SECONDS;
    }
  }

  TimeScale times() {
    return times;
  }

  boolean hasMapOf(String key) {
    CellKey cell = CellKey.parse(key);
    return cell.cell() != CellKey.SINGLE && maps.containsKey(cell.radar());
  }

  /** Adds the map and the tracks of this key's radar, if it has any. */
  void writeMap(String key, ObjectNode state) {
    String radar = CellKey.parse(key).radar();
    tracks.write(radar, times, state.putArray("tracks"));
    RangeTimeMap map = maps.get(radar);
    if (map != null) {
      state.set("radar", map.toJson());
    }
  }
}
