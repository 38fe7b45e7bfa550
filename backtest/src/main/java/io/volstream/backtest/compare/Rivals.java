package io.volstream.backtest.compare;

import io.volstream.score.Ewma;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;

/**
 * One key's EWMA and HAR. They take the mean for zero, unless a candidate has a mean. Then they
 * take whichever has erred least so far of zero, the mean of all samples, their EWMA, and the last.
 */
final class Rivals {
  static final List<String> NAMES = List.of("EWMA", "HAR");

  /** Sums of squares up to this stay finite. */
  private static final double LARGEST_SQUARE = 1e290;

  private final Ewma ewma = new Ewma();
  private final List<Level> levels;
  private LogHar har = new LogHar();
  private boolean measured;
  private long seen;

  /**
   * A forecast of the mean, which moves toward each sample by a share that depends on their count.
   */
  private static final class Level {
    private final LongToDoubleFunction gain;
    private double real;
    private double imag;
    private double errors;

    Level(LongToDoubleFunction gain) {
      this.gain = gain;
    }

    double square(Prediction sample) {
      return Math.pow(sample.value() - real, 2) + Math.pow(sample.imag() - imag, 2);
    }

    void learn(Prediction sample, long count) {
      errors += count > 1 ? square(sample) : 0;
      real += gain.applyAsDouble(count) * (sample.value() - real);
      imag += gain.applyAsDouble(count) * (sample.imag() - imag);
    }
  }

  Rivals(boolean hasMean) {
    levels =
        Stream.<LongToDoubleFunction>of(
                count -> 0,
                count -> 1.0 / (double) count,
                count -> Math.max(0.06, 1.0 / (double) count),
                count -> 1)
            .limit(hasMean ? 4 : 1)
            .map(Level::new)
            .toList();
  }

  /**
   * Returns the losses of their forecasts of a sample, NaN where there is none, and only then
   * learns from it.
   *
   * @param measure 0 if the sample has none
   */
  double[] next(Prediction sample, double measure) {
    double square =
        Collections.min(levels, Comparator.comparingDouble(level -> level.errors)).square(sample);
    double[] losses = {
      Prediction.loss(Math.sqrt(square), Math.sqrt(ewma.variance())),
      Prediction.loss(Math.sqrt(square), Math.sqrt(har.variance()))
    };
    seen++;
    levels.forEach(level -> level.learn(sample, seen));
    if (measure > 0 && !measured) {
      // What HAR has learned from squares is in another unit, and has another bias.
      measured = true;
      har = new LogHar();
    }
    // It takes two samples to see which mean is the best.
    if (levels.size() == 1 || seen > 2) {
      ewma.learn(Math.min(square, LARGEST_SQUARE));
      har.learn(Math.min(square, LARGEST_SQUARE), measure);
    }
    return losses;
  }
}
