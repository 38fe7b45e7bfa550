package io.volstream.e2e.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.regex.Pattern;

/** Compares today's results with those that a release stored beside its state. */
record StoredResults(boolean beforeFormat3) {
  /** Processors differ in the last digits, and a refit stops wherever those let it. */
  static final double FILTERED = 1e-9;

  static final double REFITTED = 1e-3;

  /**
   * The state formats 1 and 2 are from releases that let a true event raise the threshold, and drew
   * the horizons' paths anew at every refit.
   */
  private static final Pattern CHANGED_SINCE =
      Pattern.compile("(next|upper)?[tT]hreshold.*|(valueAtRisk|expectedShortfall)_.*_.*");

  private static final double CHANGED = 0.3;

  /**
   * Later releases may add extras and reword their texts. How an estimator came to stop (its
   * iterations, and the penalty's remaining gap) differs even between processors.
   */
  void assertClose(String place, JsonNode made, JsonNode stored, double tolerance) {
    if (stored.isObject()) {
      for (Map.Entry<String, JsonNode> field : stored.properties()) {
        String name = field.getKey();
        if (!name.matches("iterations|varianceGap|converged|warnings|message")) {
          // What looks ahead may come after a refit.
          double allowed = name.matches("next.*|extras") ? REFITTED : tolerance;
          allowed = beforeFormat3 && CHANGED_SINCE.matcher(name).matches() ? CHANGED : allowed;
          double widening = allowed == REFITTED ? widening(name, field.getValue(), stored) : 1;
          assertClose(place + " " + name, made.path(name), field.getValue(), allowed * widening);
        }
      }
    } else if (stored.isArray()) {
      assertThat(made).as(place).hasSameSizeAs(stored);
      for (int i = 0; i < stored.size(); i++) {
        assertClose(place + " " + i, made.get(i), stored.get(i), tolerance);
      }
    } else if (stored.isDouble() && made.isNumber()) {
      double expected = stored.asDouble();
      assertThat(made.asDouble())
          .as(place)
          .isCloseTo(expected, within(tolerance * Math.abs(expected)));
    } else {
      assertThat(made).as(place).isEqualTo(stored);
    }
  }

  /**
   * A refit is exact to a small share of each estimate's standard error. That is no small share of
   * a mean near zero, and a far tail's probability magnifies it by its logarithm.
   */
  private static double widening(String name, JsonNode value, JsonNode record) {
    double size = Math.abs(value.asDouble());
    if (size > 0 && name.matches("(next)?[mM]ean(Imag)?(_.*)?|mu(Imag)?|phi.*")) {
      double unit = record.path("volatility").asDouble(Math.sqrt(record.path("omega").asDouble(1)));
      return Math.max(1, 0.1 * (name.startsWith("phi") || !(unit > 0) ? 1 : unit) / size);
    }
    return size > 0 && name.equals("pValue") ? Math.max(1, -Math.log(size)) : 1;
  }
}
