package io.volstream.pipeline.sample;

import io.volstream.row.Input;
import io.volstream.row.Rejection;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sample's price adjustment, high and low, as an array. They travel with the sample until it is
 * released, but are no part of a window's row. A waiting sample stores them only if they differ
 * from the defaults.
 */
final class PriceDetails {
  static final int ADJUSTMENT = 0;

  /** The high and the low are 0 if the sample has none, and negative if they are impossible. */
  static final int HIGH = 1;

  static final int LOW = 2;

  private static final double[] PLAIN = {1, 0, 0};

  /** Vendors round, so a close may lie this far outside its own range. */
  private static final double ROUNDING = 1e-4;

  private PriceDetails() {}

  static double[] plain() {
    return PLAIN.clone();
  }

  static void clear(double[] details) {
    System.arraycopy(PLAIN, 0, details, 0, PLAIN.length);
  }

  static boolean isPlain(double[] details) {
    return Arrays.equals(details, PLAIN);
  }

  /** Fills the details and returns null, or says why the sample cannot be used. */
  static @Nullable Rejection read(SamplingSettings settings, Input input, double[] details) {
    clear(details);
    Map<String, Double> extras = input.extras();
    if (extras.isEmpty()) {
      return null;
    }
    if (!settings.reset().isEmpty()
        && !Double.isFinite(extras.getOrDefault(settings.reset(), 0.0))) {
      return new Rejection("not-finite", settings.reset() + " is not a finite number");
    }
    double adjustment =
        settings.adjustment().isEmpty() ? 1 : extras.getOrDefault(settings.adjustment(), 1.0);
    if (!(adjustment >= 1e-9 && adjustment <= 1e9)) {
      return new Rejection(
          "bad-adjustment",
          "%s is %s, but must be from 1e-9 to 1e9: it multiplies the previous price, so 1 is no adjustment"
              .formatted(settings.adjustment(), adjustment));
    }
    details[ADJUSTMENT] = adjustment;
    if (settings.measuresRange() && settings.kind() == InputKind.PRICES) {
      readRange(input, details);
    }
    return null;
  }

  private static void readRange(Input input, double[] details) {
    Double high = input.extras().get(SamplingSettings.HIGH);
    Double low = input.extras().get(SamplingSettings.LOW);
    if (high == null || low == null) {
      return;
    }
    double close = input.value();
    boolean possible =
        low > 0
            && low <= high
            && high < 1e154
            && low <= close * (1 + ROUNDING)
            && high >= close * (1 - ROUNDING);
    details[HIGH] = possible ? Math.max(high, close) : -1;
    details[LOW] = possible ? Math.min(low, close) : -1;
  }
}
