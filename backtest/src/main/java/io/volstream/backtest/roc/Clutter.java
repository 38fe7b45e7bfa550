package io.volstream.backtest.roc;

import io.volstream.row.Input;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The I/Q samples of one range cell, in the order of their file. */
public final class Clutter {
  private double[] real = new double[1024];
  private double[] imag = new double[1024];
  private int size;

  public void add(Input sample) {
    if (size == real.length) {
      real = Arrays.copyOf(real, 2 * size);
      imag = Arrays.copyOf(imag, 2 * size);
    }
    real[size] = sample.value();
    imag[size++] = sample.imag();
  }

  public int size() {
    return size;
  }

  double real(int pulse) {
    return real[pulse];
  }

  double imag(int pulse) {
    return imag[pulse];
  }

  /** The sample variance, which a signal-to-clutter ratio refers to. */
  double power() {
    return StatUtils.variance(real, 0, size) + StatUtils.variance(imag, 0, size);
  }

  /** The first so many samples less their mean, as I and Q in turn. */
  double[] centred(int pulses) {
    double[] means = {StatUtils.mean(real, 0, size), StatUtils.mean(imag, 0, size)};
    double[] samples = new double[2 * pulses];
    Arrays.setAll(samples, i -> (i % 2 == 0 ? real : imag)[i / 2] - means[i % 2]);
    return samples;
  }
}
