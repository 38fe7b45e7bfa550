package io.volstream.radar;

import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.radar.track.RadarGeometry;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Optional;

/**
 * The line detector's settings.
 *
 * @param maxDelay {@code input.max-delay}, in microseconds
 */
public record DwellSettings(int pulses, double pfa, long maxDelay, RadarGeometry geometry) {
  public static final int LONGEST = 4096;

  public static final Setting<Optional<Integer>> PULSES =
      new Setting<>(
              "dwell.pulses",
              "none",
              "a multiple of 64 from 256 to 4096",
              "Turns on the line detector for steady radar targets, with a decision for each cell after so many pulses.",
              DwellSettings::parsePulses)
          .or("none");
  public static final Setting<Double> PFA =
      Setting.number(
          "dwell.pfa",
          "0.001",
          "a number from 1e-5 to 0.1",
          pfa -> pfa >= 1e-5 && pfa <= 0.1,
          "The line detector's false alarm probability for each cell and dwell.");
  public static final List<Setting<?>> DECLARED =
      Setting.all(List.of(PULSES, PFA), RadarGeometry.DECLARED);

  /** For tracks without a range or a speed. */
  public DwellSettings(int pulses, double pfa, long maxDelay) {
    this(pulses, pfa, maxDelay, RadarGeometry.UNKNOWN);
  }

  public static boolean isOn(Settings settings) {
    return settings.get(PULSES).isPresent();
  }

  /** Empty if the line detector is off. */
  public static Optional<DwellSettings> from(Settings settings) {
    return settings
        .get(PULSES)
        .map(
            pulses -> {
              SamplingSettings sampling = SamplingSettings.from(settings);
              settings.require(
                  PULSES,
                  sampling.kind() == InputKind.IQ,
                  "none unless input.kind is iq, since only I/Q samples have a Doppler spectrum");
              return new DwellSettings(
                  pulses, settings.get(PFA), sampling.maxDelay(), RadarGeometry.from(settings));
            });
  }

  private static int parsePulses(String text) {
    int pulses = Integer.parseInt(text);
    if (pulses < LineSearch.FRAME || pulses > LONGEST || pulses % LineSearch.HOP != 0) {
      throw new IllegalArgumentException("not a dwell");
    }
    return pulses;
  }
}
