package io.volstream.backtest.roc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * A Swerling I target of unit mean power: its complex amplitude is Gaussian, and stays the same
 * while it lasts.
 *
 * @param onset the pulse at which it appears
 * @param doppler how far its phase turns from pulse to pulse, in radians
 */
record Target(int onset, double amplitude, double phase, double doppler) {
  /** Targets whose onsets are spread evenly from {@code first} to before {@code end}. */
  static List<Target> draw(int count, int first, int end, long seed) {
    RandomGenerator random = new Well19937c(seed);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Target(
                    first + (int) ((i + random.nextDouble()) / count * (end - first)),
                    Math.sqrt(-Math.log1p(-random.nextDouble())),
                    2 * Math.PI * random.nextDouble(),
                    2 * Math.PI * random.nextDouble()))
        .toList();
  }

  /** Writes clutter and echo into a row, {@code age} pulses after the onset. */
  void echo(Clutter clutter, double gain, int age, double[] row) {
    double angle = phase + age * doppler;
    row[0] = clutter.real(onset + age) + gain * amplitude * Math.cos(angle);
    row[1] = clutter.imag(onset + age) + gain * amplitude * Math.sin(angle);
  }

  /** The dwell that a steady target is tried in. */
  int dwell(int pulses) {
    return (onset + DwellRival.LEAD) / pulses;
  }

  /** That dwell of a cell's centred samples, with the echo added. */
  double[] addedTo(double[] centred, int pulses, double gain) {
    int first = 2 * dwell(pulses) * pulses;
    double[] samples = Arrays.copyOfRange(centred, first, first + 2 * pulses);
    Complex turn = ComplexUtils.polar2Complex(1, doppler);
    Complex echo = ComplexUtils.polar2Complex(gain * amplitude, phase + DwellRival.LEAD * doppler);
    for (int i = 0; i < pulses; i++) {
      samples[2 * i] += echo.getReal();
      samples[2 * i + 1] += echo.getImaginary();
      echo = echo.multiply(turn);
    }
    return samples;
  }
}
