package io.volstream.row;

import java.util.List;

/**
 * One target of a radar, after one dwell.
 *
 * @param key the radar
 * @param state {@link #STARTED}, {@link #HELD} or {@link #ENDED}
 * @param doppler in Hz
 */
public record TrackRow(
    String key,
    long track,
    long time,
    String state,
    long cell,
    double doppler,
    double score,
    Extras extras)
    implements FlatRow {
  public static final String STARTED = "started";
  public static final String HELD = "held";
  public static final String ENDED = "ended";

  /** In metres; absent without {@code radar.cell-size}. */
  public static final String RANGE = "range";

  /** In metres a second, towards the radar; absent without its frequency or its pulse rate. */
  public static final String SPEED = "speed";

  public static final List<String> EXTRAS = List.of(RANGE, SPEED);

  public boolean starts() {
    return state.equals(STARTED);
  }

  public boolean ends() {
    return state.equals(ENDED);
  }
}
