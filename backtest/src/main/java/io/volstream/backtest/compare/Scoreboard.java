package io.volstream.backtest.compare;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Sums the losses of the samples that every contender has a forecast of. A contender is a candidate
 * or a rival.
 *
 * <p>One that never has a forecast must not cost the others all their samples, and the file can be
 * read only once. So a contender counts from its first forecast on, and at that moment all that was
 * scored without it is left out.
 */
final class Scoreboard {
  /** The test squares sums of losses, which must stay finite. */
  private static final double LARGEST_LOSS = 1e100;

  /** One key's scored samples, and each contender's sum over them. */
  static final class KeyLosses {
    final double[] sums;
    long samples;

    KeyLosses(int contenders) {
      sums = new double[contenders];
    }
  }

  final SortedMap<String, KeyLosses> keys = new TreeMap<>();

  /** For each contender, the samples that it had a forecast of, and those that it had none of. */
  final long[] with;

  final long[] without;
  LossPanel panel = new LossPanel();
  long scored;
  long stale;
  long withoutForecast;
  long overflowed;

  Scoreboard(int contenders) {
    with = new long[contenders];
    without = new long[contenders];
  }

  /** Takes a sample's losses, which are NaN for a contender without a forecast. */
  void add(String key, long time, double[] losses) {
    boolean complete = true;
    boolean finite = true;
    for (int i = 0; i < losses.length; i++) {
      if (Double.isNaN(losses[i])) {
        without[i]++;
        complete &= with[i] == 0;
      } else {
        finite &= Math.abs(losses[i]) < LARGEST_LOSS;
        if (with[i]++ == 0) {
          startAfresh();
        }
      }
    }
    if (!complete) {
      withoutForecast++;
    } else if (!finite) {
      overflowed++;
    } else {
      KeyLosses own = keys.computeIfAbsent(key, any -> new KeyLosses(losses.length));
      Arrays.setAll(own.sums, i -> own.sums[i] + losses[i]);
      own.samples++;
      scored++;
      panel.add(time, losses);
    }
  }

  private void startAfresh() {
    withoutForecast += scored + overflowed;
    scored = 0;
    overflowed = 0;
    keys.clear();
    panel = new LossPanel();
  }

  /** The mean over the samples of all keys. */
  double loss(int contender) {
    return keys.values().stream().mapToDouble(key -> key.sums[contender]).sum() / (double) scored;
  }
}
