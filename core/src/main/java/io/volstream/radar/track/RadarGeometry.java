package io.volstream.radar.track;

import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Optional;

/**
 * What turns a cell into metres, and a Doppler shift into metres a second.
 *
 * @param frequency in Hz; NaN if it is not known
 * @param cellSize in metres; NaN if it is not known
 * @param firstRange that of cell 0, in metres
 */
public record RadarGeometry(double frequency, double cellSize, double firstRange) {
  public static final RadarGeometry UNKNOWN = new RadarGeometry(Double.NaN, Double.NaN, 0);

  private static final double SPEED_OF_LIGHT = 299_792_458;

  public static final Setting<Optional<Double>> FREQUENCY =
      Setting.number(
              "radar.frequency",
              "none",
              "a number of Hz from 1e6 to 1e12, such as 9.39e9",
              RadarGeometry::isCarrier,
              "The radar's carrier, which gives tracks a `speed`. A SigMF file has its own.")
          .or("none");
  private static final Setting<Optional<Double>> CELL_SIZE =
      Setting.number(
              "radar.cell-size",
              "none",
              "a number of metres over 0, up to 1e6",
              metres -> metres > 0 && metres <= 1e6,
              "The distance from one range cell to the next, which gives tracks a `range`.")
          .or("none");
  private static final Setting<Optional<Double>> FIRST_RANGE =
      Setting.number(
              "radar.first-range",
              "none",
              "a number of metres from 0 to 1e8",
              metres -> metres >= 0 && metres <= 1e8,
              "The range of cell 0. Without it, `range` counts from that cell.")
          .or("none");
  public static final List<Setting<?>> DECLARED = List.of(FREQUENCY, CELL_SIZE, FIRST_RANGE);

  public static RadarGeometry from(Settings settings) {
    settings.require(
        FIRST_RANGE,
        settings.get(FIRST_RANGE).isEmpty() || settings.get(CELL_SIZE).isPresent(),
        "none unless radar.cell-size is set, since a range needs both");
    return new RadarGeometry(
        settings.get(FREQUENCY).orElse(Double.NaN),
        settings.get(CELL_SIZE).orElse(Double.NaN),
        settings.get(FIRST_RANGE).orElse(0.0));
  }

  /** Whether so many Hz can be a radar's frequency. A figure in MHz or GHz cannot. */
  public static boolean isCarrier(double hertz) {
    return hertz >= 1e6 && hertz <= 1e12;
  }

  double range(int cell) {
    return firstRange + cell * cellSize;
  }

  /** v = c·f_d / 2f, which is positive towards the radar. */
  double speed(double doppler) {
    return SPEED_OF_LIGHT * doppler / (2 * frequency);
  }
}
