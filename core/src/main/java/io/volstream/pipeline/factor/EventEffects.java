package io.volstream.pipeline.factor;

import io.volstream.pipeline.state.part.EventState;
import io.volstream.row.ForecastRow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a key has learned of each kind of event: a factor in the variance for each of a few slots.
 * The first five slots are the ages 1, 2, 3–4, 5–8 and 9–16. A slot's factor is (n₀·f₀ + S)/(n₀ +
 * N), where S sums the squared scores and N counts them.
 */
final class EventEffects {
  static final int OLDEST = 16;

  /**
   * The gap in which an event lies, and the next one, which is where a report after the close acts.
   */
  static final int IN_GAP = 5;

  static final int NEXT_GAP = 6;

  private static final double[] PRIOR_FACTOR = {6, 2, 1.5, 1.2, 1.2, 6, 4};
  private static final double[] PRIOR_WEIGHT = {2, 2, 4, 4, 4, 2, 2};
  private static final int[] WIDTH = {1, 1, 2, 4, 8, 1, 1};
  private static final List<String> SUFFIX =
      List.of("", "_2", "_3", "_5", "_9", "_gap", "_nextGap");

  /** The share that a slot keeps from one event to the next. */
  private static final double KEPT = 0.95;

  /** No square counts for more than so many times the factor that was expected. */
  private static final double MOST = 25;

  private static final int MOST_NAMES = 256;

  private EventEffects() {}

  static int slotOf(int age) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(age - 1);
  }

  /** At least 1. */
  static double factor(EventState state, String name, int slot) {
    double[] sums = state.learned.get(name);
    double sum = sums == null ? 0 : sums[2 * slot];
    double count = sums == null ? 0 : sums[2 * slot + 1];
    return Math.max(
        1, (PRIOR_WEIGHT[slot] * PRIOR_FACTOR[slot] + sum) / (PRIOR_WEIGHT[slot] + count));
  }

  /** Takes in a squared score, which was taken with this factor in the variance. */
  static void learn(EventState state, String name, int slot, double square, double factor) {
    Map<String, double[]> learned = new LinkedHashMap<>(state.learned);
    double[] sums =
        Objects.requireNonNullElse(learned.remove(name), new double[2 * WIDTH.length]).clone();
    double kept = Math.pow(KEPT, 1.0 / WIDTH[slot]);
    sums[2 * slot] = kept * sums[2 * slot] + factor * Math.min(square, MOST) / WIDTH[slot];
    sums[2 * slot + 1] = kept * sums[2 * slot + 1] + 1.0 / WIDTH[slot];
    if (learned.size() == MOST_NAMES) {
      learned.remove(learned.keySet().iterator().next());
    }
    learned.put(name, sums);
    state.learned = learned;
  }

  /** The factors in the volatility that rest on some sample, as a model update's extras. */
  static void describe(EventState state, Map<String, Double> extras) {
    state.learned.forEach(
        (name, sums) -> {
          for (int slot = 0; slot < WIDTH.length; slot++) {
            if (sums[2 * slot + 1] > 0) {
              extras.put(
                  ForecastRow.EVENT + "_" + name + SUFFIX.get(slot),
                  Math.sqrt(factor(state, name, slot)));
            }
          }
        });
  }
}
