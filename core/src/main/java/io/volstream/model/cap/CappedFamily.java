package io.volstream.model.cap;

import io.volstream.distribution.Distributions;
import io.volstream.model.Covariance;
import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Inference;
import io.volstream.model.ModelFamily;
import io.volstream.model.ModelSettings;
import io.volstream.model.RowLayout;
import io.volstream.model.Window;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Any family with {@code model.cap} or {@code model.measure}, fitted in two steps. Neither capped
 * rows nor measures show the samples' tails. So the first step minimises the Gaussian loss Σ ln h +
 * y/h, where y is the capped square or measure, and the second fits the distribution's shape to the
 * raw residuals.
 */
public final class CappedFamily implements ModelFamily {
  private static final Setting<Double> NUMBER =
      Setting.number(
          "", "", "a number from 2 to 1000, such as 4", cap -> cap >= 2 && cap <= 1000, "");

  /** Empty for {@code auto} too, which is {@link OutlierCap}'s business and no model's. */
  public static final Setting<Optional<Double>> CAP =
      new Setting<>(
          "model.cap",
          "auto",
          NUMBER.allowed() + ", auto or none",
          "In volatilities: the most that one sample can move the model. `auto` acts only on a sample beyond eight, and not in `fit`. The detector still sees all of it.",
          text ->
              text.matches("auto|none")
                  ? Optional.empty()
                  : Optional.of(NUMBER.parser().apply(text)));

  private final ModelFamily plain;
  private final ModelFamily firstStep;
  private final SecondStep tails;
  private final Cap cap;

  private CappedFamily(
      ModelFamily plain, Function<Settings, ModelFamily> maker, Settings settings) {
    this.plain = plain;
    RowLayout layout = plain.layout();
    String name = settings.get(ModelSettings.DISTRIBUTION);
    firstStep =
        plain.isFixed()
            ? plain
            : maker.apply(settings.with(ModelSettings.DISTRIBUTION, "gaussian"));
    tails = new SecondStep(name, plain.isFixed() ? null : Distributions.of(name, layout.complex()));
    cap =
        new Cap(
            settings.get(CAP).orElse(Double.POSITIVE_INFINITY),
            0,
            layout.complex(),
            layout.hasMeasure());
  }

  /** The maker's family, in two steps if it has a cap or a measure. */
  public static ModelFamily around(Function<Settings, ModelFamily> maker, Settings settings) {
    ModelFamily plain = maker.apply(settings);
    return settings.get(CAP).isPresent() || plain.layout().hasMeasure()
        ? new CappedFamily(plain, maker, settings)
        : plain;
  }

  @Override
  public RowLayout layout() {
    return plain.layout();
  }

  @Override
  public Estimator newEstimator() {
    return new CappingEstimator(firstStep.newEstimator(), cap, tails, hasMean());
  }

  @Override
  public Inference infer(Fit fit, Window window, Covariance covariance) throws FitFailure {
    CappedModel model = (CappedModel) fit.model();
    Inference first =
        firstStep.infer(
            fit.withModel(model.inner(), fit.filter()),
            CappedWindow.of(window, model).rows,
            covariance);
    List<String> warnings = new ArrayList<>(first.warnings());
    Map<String, Double> errors = new LinkedHashMap<>(first.standardErrors());
    double[] scores = model.scores(window);
    errors.putAll(tails.standardErrors(model.shape(), scores, warnings));
    return new Inference(
        errors,
        first.persistence(),
        first.longRunVolatility(),
        cap.complex() ? first.residuals() : Window.of(new RowLayout(false, List.of()), scores),
        warnings);
  }

  @Override
  public boolean isFixed() {
    return plain.isFixed();
  }

  @Override
  public boolean hasMean() {
    return plain.hasMean();
  }

  @Override
  public boolean isSkewed() {
    return plain.isSkewed();
  }

  @Override
  public double[] scaleCurve(Window window) throws FitFailure {
    CappedModel model = (CappedModel) newEstimator().fit(window, Estimator.COLD, 0).model();
    return firstStep.scaleCurve(CappedWindow.of(window, model).rows);
  }

  @Override
  public Map<String, Double> typicalParameters() {
    return plain.typicalParameters();
  }

  /** A simulated series has no bad prints, so nothing in it is capped. */
  @Override
  public RandomSeries process(Map<String, Double> parameters, long length, RandomGenerator random) {
    return plain.process(parameters, length, random);
  }
}
