package io.volstream.backtest.report;

import io.volstream.distribution.Distribution;
import io.volstream.distribution.Distributions;
import io.volstream.numeric.derivative.Parameter;
import io.volstream.row.ModelRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The 1% value at risk of a model, in volatilities below its mean. Without {@code risk.levels} no
 * forecast has that figure, though the scores test it. Shapes are rounded, so that most repeat.
 */
final class TailQuantiles {
  static final double LEVEL = 0.01;

  private static final int MOST_REMEMBERED = 1 << 14;
  private static final Distribution STUDENT_T = Distributions.of("student-t", false);

  private final Map<String, Distribution> byModel = new HashMap<>();
  private final Map<Law, Double> known = new HashMap<>();

  private record Law(Distribution family, List<Double> shape) {
    double quantile() {
      double[] published = shape.stream().mapToDouble(Double::doubleValue).toArray();
      return family.at(family.unpublish(published)).mirrored().inverseTail(LEVEL);
    }
  }

  /** NaN if the record has no model. */
  double of(ModelRow update) {
    if (update.parameters().isEmpty()) {
      return Double.NaN;
    }
    Distribution family = byModel.computeIfAbsent(update.model(), TailQuantiles::named);
    // A Gaussian fit of a sparse window has the tails of a Student-t.
    if (family.parameters().isEmpty() && update.parameters().containsKey("nu")) {
      family = STUDENT_T;
    }
    List<Double> shape = new ArrayList<>(2);
    for (Parameter parameter : family.parameters()) {
      Double value = update.parameters().get(parameter.name());
      if (value == null) {
        return Double.NaN;
      }
      shape.add(rounded(value));
    }
    if (known.size() == MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(new Law(family, shape), Law::quantile);
  }

  /** A small shape is rounded less, because the quantile of a Student-t is steep near ν = 2. */
  private static double rounded(double shape) {
    double scale = shape < 3 ? 1000 : shape < 6 ? 100 : 10;
    return Math.rint(shape * scale) / scale;
  }

  private static Distribution named(String model) {
    List<String> words = List.of(model.split("[ ,]", -1));
    return Distributions.of(
        Distributions.names().stream().filter(words::contains).findFirst().orElse("gaussian"),
        false);
  }
}
