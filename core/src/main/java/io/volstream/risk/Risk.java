package io.volstream.risk;

import io.volstream.distribution.Innovation;
import io.volstream.model.Model;
import io.volstream.model.Window;
import io.volstream.numeric.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Makes the figures that {@link RiskSettings#names} lists. It reuses workspace, so it serves one
 * thread.
 */
public final class Risk {
  /** Keeps an explosive model's figures finite. */
  private static final double LARGEST = 1e300;

  /** Holds the volatility of a sample to come within what the data allow. */
  public interface Limit {
    double apply(double volatility);
  }

  private final boolean empirical;
  private final double[] levels;
  private final List<Horizon> horizons;
  private final double[] horizonLevels;
  private final Optional<Double> periodsPerYear;
  private final VariancePath linear;
  private final VariancePath simulated;
  private final double[] path;
  private final double[] response;
  private final double[] weights;

  /** The variance of the sum of so many whole steps, without an AR mean. */
  private final double[] cumulative;

  /** Whether an AR mean carries each residual into later samples. */
  private boolean carries;

  private final double[] means;
  private final double[] figures;

  public Risk(RiskSettings settings) {
    empirical = settings.empirical();
    levels = settings.levels().stream().mapToDouble(Double::doubleValue).toArray();
    horizons = settings.horizons();
    horizonLevels = settings.horizonLevels().stream().mapToDouble(Double::doubleValue).toArray();
    periodsPerYear = settings.periodsPerYear();
    int steps =
        settings.hasDurations()
            ? Horizon.MOST_STEPS
            : horizons.stream().mapToInt(Horizon::samples).max().orElse(0);
    linear = new LinearPath(steps);
    simulated = new SimulatedPath(steps);
    path = new double[steps];
    response = new double[steps];
    weights = new double[steps + 1];
    cumulative = new double[steps + 1];
    means = new double[steps];
    figures = new double[settings.names().size()];
  }

  /** The basis for a new model, with the simulated ratios of an earlier one. */
  public RiskBasis update(Model model, Window window, RiskBasis earlier) {
    double[] tails =
        tails(model, empirical && levels.length > 0 ? model.scores(window) : new double[0]);
    return horizons.isEmpty()
        ? unpack(tails)
        : new RiskBasis(tails, earlier.ratios(), model.lags().phi(), pathOf(model).prepare(model));
  }

  private double[] tails(Model model, double[] scores) {
    DoubleStream.Builder tails = DoubleStream.builder();
    Losses seen = new Losses(scores, levels.length == 0 ? 0 : levels[levels.length - 1]);
    Innovation loss = model.innovation().mirrored();
    for (double level : levels) {
      if (seen.covers(level)) {
        double quantile = seen.quantileBeyondTies(level);
        tails.add(quantile).add(Math.max(quantile, seen.shortfall(level)));
      } else {
        double quantile = loss.inverseTail(level);
        tails.add(quantile).add(quantile + loss.partialMoment(quantile, 1) / level);
      }
    }
    return tails.build().toArray();
  }

  public RiskBasis prepare(
      Model model, double[] filter, Window window, Outlook outlook, long seed) {
    if (figures.length == 0) {
      return unpack(figures);
    }
    double[] scores = empirical ? model.scores(window) : new double[0];
    double[] tails = tails(model, scores);
    if (horizons.isEmpty()) {
      return unpack(tails);
    }
    double[] ratios = new double[2 * horizons.size() * horizonLevels.length];
    RiskBasis basis =
        new RiskBasis(tails, ratios, model.lags().phi(), pathOf(model).prepare(model));
    if (ratios.length > 0) {
      double[] row = new double[window.layout().width()];
      if (window.size() > 0) {
        window.copyRow(window.size() - 1, row);
      }
      window.layout().clearMeasure(row);
      setRatios(new Forecast(model, filter, row), basis, scores, outlook, seed);
    }
    return basis;
  }

  /**
   * Reads a basis that was packed under these settings. Without horizons it may end at the tails.
   */
  public RiskBasis unpack(double[] stored) {
    int ratios = 2 * levels.length;
    int order = ratios + 2 * horizons.size() * horizonLevels.length;
    int path = order + 1 + (horizons.isEmpty() ? 0 : (int) stored[order]);
    double[] whole = Arrays.copyOf(stored, Math.max(stored.length, path));
    return new RiskBasis(
        Arrays.copyOf(whole, ratios),
        Arrays.copyOfRange(whole, ratios, order),
        Arrays.copyOfRange(whole, order + 1, path),
        Arrays.copyOfRange(whole, path, whole.length));
  }

  private void setRatios(
      Forecast now, RiskBasis basis, double[] scores, Outlook outlook, long seed) {
    int[] steps =
        horizons.stream().mapToInt(horizon -> wholeSteps(horizon.steps(outlook))).toArray();
    double[][] sums = SimulatedSums.of(now, steps, scores, horizonLevels[0], seed);
    setPath(
        now,
        basis,
        Arrays.stream(steps).max().orElse(0),
        Outlook.Even.PLAIN,
        volatility -> volatility);
    int next = 0;
    for (int h = 0; h < steps.length; h++) {
      double volatility =
          now.filter()[Model.VOLATILITY] * Math.sqrt(varianceOfSum(steps[h], Outlook.Even.PLAIN));
      Losses losses = new Losses(sums[h], horizonLevels[horizonLevels.length - 1]);
      for (double level : horizonLevels) {
        basis.ratios()[next++] = ratio(losses.quantile(level), volatility, level);
        basis.ratios()[next++] = ratio(losses.shortfall(level), volatility, level);
      }
    }
  }

  /**
   * A loss in volatilities, capped at Chebyshev's bound 1/√level. Only simulated paths that have
   * run away can exceed that.
   */
  private static double ratio(double loss, double volatility, double level) {
    double most = 1 / Math.sqrt(level);
    return Math.abs(loss / volatility) < most ? loss / volatility : most;
  }

  /**
   * The figures for the samples after a filter's last, valid until the next call.
   *
   * @param ownPeriods the key's samples in a year, or NaN
   */
  public double[] figures(
      Forecast now, RiskBasis basis, Outlook outlook, Limit limit, double ownPeriods) {
    double volatility = outlook.nextFactor() * now.filter()[Model.VOLATILITY];
    double mean = outlook.ofMean().nextFactor() * now.filter()[Model.MEAN];
    int next = 0;
    for (; next < 2 * levels.length; next++) {
      figures[next] = volatility * basis.tails()[next] - mean;
    }
    int longest = 0;
    for (Horizon horizon : horizons) {
      longest = Math.max(longest, wholeSteps(horizon.steps(outlook)));
    }
    if (longest > 0) {
      setPath(now, basis, longest, outlook, limit);
      now.means(means, horizonLevels.length > 0 ? longest : 0);
    }
    int ratio = 0;
    for (Horizon horizon : horizons) {
      double steps = horizon.steps(outlook);
      double ofSum =
          Math.min(
              LARGEST, now.filter()[Model.VOLATILITY] * Math.sqrt(varianceOfSum(steps, outlook)));
      double whole = outlook.factorOfSum(horizon);
      if (!Double.isNaN(whole)) {
        ofSum = whole * now.filter()[Model.VOLATILITY] * Math.sqrt(meanVariance(steps));
      } else if (horizon.isDuration()) {
        ofSum = Math.hypot(ofSum, Math.sqrt(outlook.nightsWithin(horizon.duration())));
      }
      figures[next++] = ofSum;
      for (int i = 0; i < 2 * horizonLevels.length; i++) {
        figures[next++] = ofSum * basis.ratios()[ratio++] - meanOfSum(steps, outlook.ofMean());
      }
    }
    if (periodsPerYear.isPresent()) {
      double periods = periodsPerYear.get();
      figures[next] =
          volatility * Math.sqrt(periods == RiskSettings.BY_TIMES ? ownPeriods : periods);
    }
    return figures;
  }

  private static int wholeSteps(double steps) {
    return (int) Math.min(Horizon.MOST_STEPS, Math.ceil(steps - 1e-9));
  }

  private VariancePath pathOf(Model model) {
    return model.isLinear() ? linear : simulated;
  }

  private void setPath(Forecast now, RiskBasis basis, int steps, Outlook outlook, Limit limit) {
    setResponse(basis.phi(), steps);
    carries = basis.phi().length > 0;
    pathOf(now.model()).fill(now, basis.path(), path, steps);
    double first = now.filter()[Model.VOLATILITY];
    for (int step = 0; step < steps; step++) {
      weights[step + 1] = outlook.weight(step + 1.0);
      double volatility = first * Math.sqrt(path[step]);
      double held = step == 0 ? volatility : limit.apply(volatility);
      if (held != volatility) {
        path[step] = (held / first) * (held / first);
      }
      cumulative[step + 1] =
          cumulative[step] + path[step] * Math.max(0, weights[step + 1] - weights[step]);
    }
  }

  /** What a residual adds to the sum of its own sample and the k after it, through the AR mean. */
  private void setResponse(double[] phi, int steps) {
    for (int k = 0; k < steps; k++) {
      double sum = 1;
      for (int lag = 1; lag <= Math.min(phi.length, k); lag++) {
        sum += phi[lag - 1] * response[k - lag];
      }
      // An explosive mean is clamped to twice a random walk's response, which is k + 1.
      response[k] = Math.max(-2.0 * (k + 1), Math.min(sum, 2.0 * (k + 1)));
    }
  }

  /**
   * Residuals are uncorrelated, so their variances add. The last whole step also stands for a part
   * of a sample, and for all the samples beyond the longest path.
   */
  private double varianceOfSum(double steps, Outlook outlook) {
    int whole = wholeSteps(steps);
    int first = carries ? 0 : whole - 1;
    double sum = cumulative[first];
    for (int step = first; step < whole; step++) {
      double effect = response[whole - 1 - step];
      double end = step == whole - 1 ? outlook.weight(steps) : weights[step + 1];
      sum += effect * effect * path[step] * Math.max(0, end - weights[step]);
    }
    return sum;
  }

  /** The variance of a sum without any factor, for each of its samples. */
  private double meanVariance(double steps) {
    int whole = wholeSteps(steps);
    double sum = 0;
    for (int step = 0; step < whole; step++) {
      sum += response[whole - 1 - step] * response[whole - 1 - step] * path[step];
    }
    return sum / whole;
  }

  private double meanOfSum(double steps, Outlook outlook) {
    int whole = wholeSteps(steps);
    return Columns.sum(means, whole) / whole * Math.sqrt(steps * outlook.weight(steps));
  }
}
