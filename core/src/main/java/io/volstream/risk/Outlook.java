package io.volstream.risk;

/** When the samples to come are expected, and the factor by which each is scaled. */
public interface Outlook {
  double nextFactor();

  /** The expected number of samples in so many microseconds. */
  double samplesWithin(long duration);

  /** The sum of the squared factors of the next so many samples. */
  double weight(double count);

  /**
   * The variance of the nights and weekends within a duration, whose returns are not counted as
   * samples.
   */
  double nightsWithin(long duration);

  /** The variance of the night in which the moment so long from now lies, or 0. */
  default double nightAt(long duration) {
    return 0;
  }

  /**
   * The factor of a whole horizon, with its nights, where that is known from elsewhere; else NaN.
   */
  default double factorOfSum(Horizon horizon) {
    return Double.NaN;
  }

  /** The same without the factors that leave the mean alone. */
  default Outlook ofMean() {
    return this;
  }

  /** An outlook that is another one, except in the methods that it overrides. */
  interface Changed extends Outlook {
    Outlook before();

    @Override
    default double nextFactor() {
      return before().nextFactor();
    }

    @Override
    default double samplesWithin(long duration) {
      return before().samplesWithin(duration);
    }

    @Override
    default double weight(double count) {
      return before().weight(count);
    }

    @Override
    default double nightsWithin(long duration) {
      return before().nightsWithin(duration);
    }

    @Override
    default double nightAt(long duration) {
      return before().nightAt(duration);
    }

    @Override
    default Outlook ofMean() {
      return before().ofMean();
    }
  }

  /**
   * Samples that are all alike.
   *
   * @param step the microseconds between them, or 0 if that is not known
   */
  record Even(double nextFactor, double step) implements Outlook {
    /** Samples that are all alike, and whose times are not known. */
    public static final Outlook PLAIN = new Even(1, 0);

    @Override
    public double samplesWithin(long duration) {
      return step == 0 ? 1 : duration / step;
    }

    @Override
    public double weight(double count) {
      return count * nextFactor * nextFactor;
    }

    @Override
    public double nightsWithin(long duration) {
      return 0;
    }
  }
}
