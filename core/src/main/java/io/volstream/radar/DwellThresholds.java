package io.volstream.radar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/**
 * The statistic's median b₀ in simulated sea clutter, and its quantiles κ over that median. {@code
 * benchmarks/run dwell-factors} derives the table. It is interpolated in the logarithms of the
 * number of frames and of the false alarm probability.
 */
public final class DwellThresholds {
  /** The pulses, b₀, and κ at 1e-1, 1e-2, 1e-3, 1e-4 and 1e-5. */
  private static final double[][] TABLE = {
    {256, 2.590, 1.204, 1.430, 1.636, 1.830, 2.014},
    {320, 2.370, 1.185, 1.396, 1.595, 1.785, 1.962},
    {384, 2.216, 1.168, 1.366, 1.567, 1.746, 1.930},
    {512, 2.051, 1.144, 1.330, 1.526, 1.719, 1.908},
    {704, 1.938, 1.128, 1.305, 1.485, 1.658, 1.835},
    {1024, 1.855, 1.118, 1.281, 1.433, 1.572, 1.709},
    {1408, 1.812, 1.112, 1.257, 1.385, 1.503, 1.622},
    {2048, 1.781, 1.105, 1.226, 1.330, 1.419, 1.506},
    {2880, 1.767, 1.096, 1.196, 1.280, 1.353, 1.426},
    {4096, 1.763, 1.083, 1.164, 1.232, 1.289, 1.346},
  };

  private static final double[] DECADES = {1, 2, 3, 4, 5};

  private DwellThresholds() {}

  /** The level for a radar with too few cells to pool. */
  public static double level(int pulses) {
    return column(1, pulses);
  }

  /** The threshold over the level. */
  public static double factor(int pulses, double pfa) {
    double[] factors =
        IntStream.range(0, DECADES.length).mapToDouble(i -> column(2 + i, pulses)).toArray();
    return new LinearInterpolator().interpolate(DECADES, factors).value(-StrictMath.log10(pfa));
  }

  private static double column(int column, int pulses) {
    return new LinearInterpolator()
        .interpolate(
            Arrays.stream(TABLE).mapToDouble(row -> logFrames((int) row[0])).toArray(),
            Arrays.stream(TABLE).mapToDouble(row -> row[column]).toArray())
        .value(logFrames(pulses));
  }

  private static double logFrames(int pulses) {
    return StrictMath.log(LineSearch.frames(pulses));
  }
}
