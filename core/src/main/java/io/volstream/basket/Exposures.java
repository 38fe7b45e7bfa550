package io.volstream.basket;

import io.volstream.numeric.Columns;
import io.volstream.row.ContributionsRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What some stakes imply for their basket. Each member counts with its holding times its own
 * volatility.
 */
final class Exposures {
  /** A basket with less than this share of its members' variance is exactly hedged. */
  private static final double HEDGED = 1e-12;

  /** It takes so many periods to show that. */
  private static final int FEWEST_PERIODS = 10;

  private final Correlations correlations;
  private final List<Stake> stakes;
  private final Correlations.Past[] pasts;

  Exposures(Correlations correlations, List<Stake> stakes) {
    this.correlations = correlations;
    this.stakes = stakes;
    Correlations.Past typical =
        stakes.stream().anyMatch(stake -> stake.past == null)
            ? correlations.newcomer(stakes)
            : null;
    pasts =
        stakes.stream()
            .map(stake -> stake.past == null ? typical : stake.past)
            .toArray(Correlations.Past[]::new);
  }

  /** For the changes since the last sample. Only the members that have had one count. */
  double ofSample(double gain) {
    double[] own = new double[stakes.size()];
    Arrays.setAll(own, i -> stakes.get(i).returns == 0 ? 0 : Math.sqrt(stakes.get(i).variance));
    double[] volatilities = times(own, Stake::exposureBefore);
    double volatility = volatility(volatilities, true);
    // A hedge that fails has a volatility after all, and so has a member whose only change was
    // carried.
    return volatility > 0 || Math.abs(gain) <= 1e-6 * size(volatilities)
        ? volatility
        : size(volatilities) > 0
            ? Math.max(volatility(volatilities, false), 1e-4 * size(volatilities))
            : Double.NaN;
  }

  double next() {
    return volatility(times(nextVolatilities(), Stake::exposure), true);
  }

  /** NaN if a member that is held lacks this horizon, or has none of its own yet. */
  double ofHorizon(int horizon) {
    double[] next = nextVolatilities();
    double[] own = new double[next.length];
    double ratios = 0;
    int known = 0;
    for (int i = 0; i < own.length; i++) {
      double[] sums = stakes.get(i).quote.horizons();
      own[i] = horizon < sums.length ? sums[horizon] : Double.NaN;
      if (own[i] / next[i] > 0) {
        ratios += own[i] / next[i];
        known++;
      }
    }
    for (int i = 0; i < own.length; i++) {
      own[i] = Double.isNaN(own[i]) ? next[i] * ratios / known : own[i];
    }
    return known == 0 ? Double.NaN : volatility(times(own, Stake::exposure), true);
  }

  /** Each member's part in the next volatility, which is the basket's own. */
  List<ContributionsRow.Share> shares(List<String> keys, double volatility) {
    double[] own = filled(nextVolatilities());
    double[] volatilities = times(own, Stake::exposure);
    Correlations.Mix mix = correlations.mix(pasts, volatilities);
    double[] covariances = mix.covariances();
    double variance = mix.seen + mix.unseen;
    List<ContributionsRow.Share> shares = new ArrayList<>();
    for (int i = 0; i < own.length; i++) {
      double amount = stakes.get(i).exposure();
      boolean moves = volatility > 0 && own[i] > 0;
      shares.add(
          new ContributionsRow.Share(
              keys.get(i),
              Double.isNaN(amount) ? 0 : amount,
              moves ? volatility * volatilities[i] * covariances[i] / variance : 0,
              moves ? Math.max(-1, Math.min(1, covariances[i] / Math.sqrt(variance))) : 0,
              moves ? -covariances[i] / own[i] : 0));
    }
    return shares;
  }

  private double[] nextVolatilities() {
    return stakes.stream().mapToDouble(stake -> stake.quote.nextVolatility()).toArray();
  }

  /** A member without a forecast of its own, as in its first nine samples, has the others' mean. */
  private double[] filled(double[] own) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < own.length; i++) {
      if (own[i] > 0 && !stakes.get(i).isLevel()) {
        sum += own[i];
        count++;
      }
    }
    double[] filled = own.clone();
    for (int i = 0; i < own.length; i++) {
      filled[i] = Double.isNaN(own[i]) && !stakes.get(i).isLevel() ? sum / count : own[i];
    }
    return filled;
  }

  /** Shares without a price, of a member that has not come yet, count as nothing. */
  private double[] times(double[] own, ToDoubleFunction<Stake> exposure) {
    double[] volatilities = filled(own);
    for (int i = 0; i < own.length; i++) {
      double held = exposure.applyAsDouble(stakes.get(i));
      volatilities[i] = held == 0 || Double.isNaN(held) ? 0 : held * volatilities[i];
    }
    return volatilities;
  }

  private static double size(double[] volatilities) {
    return Math.sqrt(Columns.dot(volatilities, volatilities, volatilities.length));
  }

  private double volatility(double[] volatilities, boolean mayBeHedged) {
    double size = size(volatilities);
    if (size == 0) {
      return stakes.stream().anyMatch(stake -> Double.isNaN(stake.exposure())) ? Double.NaN : 0;
    }
    Correlations.Mix mix = correlations.mix(pasts, volatilities);
    boolean hedged =
        mayBeHedged && correlations.periods >= FEWEST_PERIODS && mix.seen < HEDGED * size * size;
    return hedged ? 0 : Double.isFinite(size) ? Math.sqrt(mix.seen + mix.unseen) : Double.NaN;
  }
}
