package io.volstream.pipeline.sample;

import io.volstream.pipeline.state.LastPrice;

/** Makes log returns of prices, and finds the nights and weekends between them. */
public final class Returns {

  /** A longer pause in intraday samples is a night. */
  public static final long AUTO_GAP = 4 * Spacing.HOUR;

  /** How much of the usual step each new one replaces. */
  private static final double WEIGHT = 0.05;

  private Returns() {}

  /** Keeps every digit of a small move, and cannot overflow on a huge one. */
  public static double between(double from, double to) {
    double change = (to - from) / from;
    return Math.abs(change) < 0.5 ? Math.log1p(change) : Math.log(to) - Math.log(from);
  }

  /** An earlier price or level in today's terms. */
  static double adjusted(double price, double factor) {
    return price == 0
        ? 0
        : Math.copySign(
            Math.max(Double.MIN_VALUE, Math.min(1e200, Math.abs(price) * factor)), price);
  }

  /**
   * The variance that a bar's range stands for. The range is widened to the last close, so that it
   * includes the move over the night.
   */
  public static double ofRange(double lastClose, double high, double low) {
    return ofRange(between(Math.min(low, lastClose), Math.max(high, lastClose)));
  }

  /** Parkinson's estimate of a variance, from the logarithm of a high over a low. */
  public static double ofRange(double logRange) {
    return logRange * logRange / (4 * Math.log(2));
  }

  /**
   * Whether a key's samples usually come hours or days apart. Steps count as twice the gap at most,
   * so that weekends do not make hourly prices look like daily ones.
   */
  static boolean isDaily(LastPrice last) {
    return last.usualStep >= AUTO_GAP;
  }

  /**
   * Whether a row of daily data repeats the last one. Ticks may share a time and a price, so before
   * the first step only a time on the hour is taken for a date.
   */
  static boolean isRepeat(LastPrice last, long time, double value) {
    return time == last.time
        && value == last.value
        && (isDaily(last) || (last.usualStep == 0 && time % Spacing.HOUR == 0));
  }

  /**
   * Takes in the step from the key's last sample to the next, and returns whether it is a night.
   */
  static boolean isNight(LastPrice last, long step) {
    if (step == 0) {
      // Equal times say nothing of the usual step. Above 0, it marks that a step has come.
      last.usualStep = Math.max(last.usualStep, Double.MIN_VALUE);
      return false;
    }
    double counted = (double) Math.max(1, Math.min(step, 2 * AUTO_GAP));
    double usual = last.usualStep < 1 ? counted : last.usualStep;
    last.usualStep = usual + WEIGHT * (counted - usual);
    return step > AUTO_GAP && usual < AUTO_GAP;
  }
}
