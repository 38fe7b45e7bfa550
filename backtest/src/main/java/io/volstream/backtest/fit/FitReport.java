package io.volstream.backtest.fit;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.distribution.Gaussian;
import io.volstream.file.source.InputException;
import io.volstream.model.Covariance;
import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Inference;
import io.volstream.model.Model;
import io.volstream.model.inference.ResidualTests;
import io.volstream.pipeline.forecast.WholeSeriesFit;
import io.volstream.settings.Setting;
import io.volstream.settings.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code fit} prints. A figure that does not exist is null in JSON, and a dash in the table.
 */
public final class FitReport {
  private static final String ABSENT = "-";

  private final Fit fit;
  private final Inference inference;
  private final Covariance covariance;
  private final Map<String, Double> risk;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> inputWarnings = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final List<Check> checks = new ArrayList<>();

  private record Figure(String field, String label, String format, OptionalDouble value) {}

  private record Check(String field, String label, Optional<ResidualTests.Result> result) {}

  /** Fits a series, and adds the warnings on its input to those of the fit. */
  public static FitReport of(WholeSeriesFit series, Covariance covariance, List<String> ofInput) {
    try {
      FitReport report = new FitReport(series, covariance);
      report.inputWarnings.addAll(ofInput);
      return report;
    } catch (FitFailure e) {
      throw new InputException("cannot fit this series: " + e.getMessage());
    }
  }

  private FitReport(WholeSeriesFit series, Covariance covariance) throws FitFailure {
    this.covariance = covariance;
    fit = series.fit(Estimator.COLD);
    inference = series.settings().model().infer(fit, series.window(), covariance);
    risk = series.risk(fit);
    warnings.addAll(fit.warnings());
    warnings.addAll(inference.warnings());
    List<String> lacking =
        series.settings().risk().names().stream().filter(name -> !risk.containsKey(name)).toList();
    if (!lacking.isEmpty()) {
      warnings.add(
          "a fit does not learn the market's hours, and so leaves out "
              + String.join(", ", lacking)
              + "; a backtest does");
    }
    ResidualTests tests = new ResidualTests(inference.residuals());
    figure("logLikelihood", "log-likelihood", "%.4f", OptionalDouble.of(fit.logLikelihood()));
    figure("aic", "AIC", "%.4f", OptionalDouble.of(fit.aic()));
    figure("bic", "BIC", "%.4f", OptionalDouble.of(fit.bic()));
    figure("persistence", "persistence", "%.6f", inference.persistence());
    figure("halfLife", "half-life, in samples", "%.1f", inference.halfLife());
    figure("longRunVolatility", "long-run volatility", "%.6g", inference.longRunVolatility());
    double next = fit.filter()[Model.VOLATILITY];
    figure("nextVolatility", "next volatility", "%.6g", OptionalDouble.of(next));
    figure("skewness", "skewness of residuals", "%.4f", tests.skewness());
    figure("kurtosis", "kurtosis of residuals", "%.4f", tests.kurtosis());
    String q = "Ljung-Box Q(" + ResidualTests.LJUNG_BOX_LAGS + ")";
    check("ljungBox", q, tests.ljungBox());
    check("ljungBoxSquares", q + ", squares", tests.ljungBoxOfSquares());
    check("archLm", "ARCH-LM(" + ResidualTests.ARCH_LAGS + ")", tests.archLm());
    check("uniformity", "Rosenblatt uniformity (KS)", tests.uniformity(fit.model().innovation()));
  }

  private void figure(String field, String label, String format, OptionalDouble value) {
    figures.add(new Figure(field, label, format, value));
  }

  private void check(String field, String label, Optional<ResidualTests.Result> result) {
    checks.add(new Check(field, label, result));
  }

  /** Those of the fit, and then those of its input. */
  public List<String> warnings() {
    return Stream.concat(warnings.stream(), inputWarnings.stream()).toList();
  }

  public String json() {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("model", fit.model().name());
    ObjectNode parameters = root.putObject("parameters");
    root.put("covariance", Setting.word(covariance));
    ObjectNode errors = root.putObject("standardErrors");
    ObjectNode tValues = root.putObject("tValues");
    ObjectNode pValues = root.putObject("pValues");
    fit.model()
        .parameters()
        .forEach(
            (name, value) -> {
              parameters.put(name, value);
              errors.put(name, boxed(error(name)));
              tValues.put(name, boxed(tValue(name, value)));
              pValues.put(name, boxed(pValue(name, value)));
            });
    root.put("observations", fit.observations())
        .put("iterations", fit.iterations())
        .put("converged", fit.converged());
    figures.forEach(figure -> root.put(figure.field, boxed(figure.value)));
    fit.extras().forEach(root.putObject("extras")::put);
    risk.forEach(root.putObject("risk")::put);
    ObjectNode tests = root.putObject("tests");
    for (Check check : checks) {
      check.result.ifPresentOrElse(
          result ->
              tests
                  .putObject(check.field)
                  .put("statistic", result.statistic())
                  .put("pValue", result.pValue()),
          () -> tests.putNull(check.field));
    }
    warnings.forEach(root.putArray("warnings")::add);
    return root.toPrettyString();
  }

  public String table() {
    List<String> lines = new ArrayList<>();
    lines.add(fit.model().name() + ", with " + Setting.word(covariance) + " standard errors");
    lines.add("");
    lines.add(line("", "estimate", "std. error", "t", "P>|t|"));
    fit.model().parameters().forEach((name, value) -> lines.add(parameterLine(name, value)));
    lines.add("");
    lines.add(line("observations", String.valueOf(fit.observations())));
    lines.add(line("iterations", String.valueOf(fit.iterations())));
    lines.add(line("converged", fit.converged() ? "yes" : "no"));
    figures.forEach(figure -> lines.add(line(figure.label, cell(figure.format, figure.value))));
    fit.extras().forEach((name, value) -> lines.add(line(name, extra(value))));
    if (!risk.isEmpty()) {
      lines.add("");
      risk.forEach((name, value) -> lines.add(line(name, number("%.6g", value))));
    }
    lines.add("");
    lines.add(line("tests of the residuals", "statistic", "p-value"));
    for (Check check : checks) {
      Optional<String> statistic = check.result.map(result -> number("%.4f", result.statistic()));
      Optional<String> pValue = check.result.map(result -> number("%.4f", result.pValue()));
      lines.add(line(check.label, statistic.orElse(ABSENT), pValue.orElse(ABSENT)));
    }
    return String.join(System.lineSeparator(), lines);
  }

  private String parameterLine(String name, double value) {
    return line(
        Texts.oneLine(name, 80),
        number("%.6g", value),
        cell("%.6g", error(name)),
        cell("%.3f", tValue(name, value)),
        cell("%.4f", pValue(name, value)));
  }

  private static String extra(double value) {
    return number(value == Math.rint(value) && value < 1e6 ? "%.0f" : "%.6g", value);
  }

  private OptionalDouble error(String name) {
    Double error = inference.standardErrors().get(name);
    return error == null ? OptionalDouble.empty() : OptionalDouble.of(error);
  }

  private OptionalDouble tValue(String name, double estimate) {
    return error(name).stream().map(error -> estimate / error).filter(Double::isFinite).findAny();
  }

  private OptionalDouble pValue(String name, double estimate) {
    return tValue(name, estimate).stream().map(new Gaussian(1)::pValue).findAny();
  }

  private static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static String cell(String format, OptionalDouble value) {
    return value.isPresent() ? number(format, value.getAsDouble()) : ABSENT;
  }

  private static String number(String format, double value) {
    return String.format(Locale.ROOT, format, value);
  }

  private static String line(String label, String... cells) {
    return "%-26s".formatted(label)
        + Stream.of(cells).map(" %13s"::formatted).collect(Collectors.joining());
  }
}
