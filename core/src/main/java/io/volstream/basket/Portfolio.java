package io.volstream.basket;

import static java.util.Objects.requireNonNull;

import io.volstream.pipeline.factor.Members;
import io.volstream.position.Holding;
import io.volstream.position.Position;
import io.volstream.position.Positions;
import io.volstream.row.Rejection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes a basket's samples of its members' stakes, and keeps those to the rows of its positions.
 */
final class Portfolio {
  final Correlations correlations = new Correlations();

  /** The rows up to this time have been applied. */
  long applied = Position.ALWAYS;

  /** Whether a warning has said why its samples are rejected. */
  boolean refusing;

  private final List<String> horizons;
  private final BasketOutput out;

  Portfolio(List<String> horizons, BasketOutput out) {
    this.horizons = horizons;
    this.out = out;
  }

  /** Applies the rows up to a time. */
  void applyUpTo(long time, Positions.Basket rows, Map<String, Member> members) {
    if (time > applied) {
      rows.byTime
          .subMap(applied, false, time, true)
          .forEach(
              (since, keys) ->
                  keys.forEach(key -> hold(requireNonNull(members.get(key)), time, rows)));
    } else if (time < applied) {
      // The basket has followed wrong times.
      members.values().forEach(member -> hold(member, time, rows));
    }
    applied = time;
  }

  /** Gives a member the holding that it has after a time, and returns whether that is a change. */
  static boolean hold(Member member, long time, Positions.Basket rows) {
    Map.Entry<Long, Holding> row = requireNonNull(rows.byKey.get(member.key)).floorEntry(time);
    Holding holding = row == null ? Stake.NOTHING : row.getValue();
    long since = row == null ? Position.ALWAYS : row.getKey();
    boolean changes = !holding.equals(member.stake.holding) || since != member.stake.heldSince;
    if (changes) {
      member.stake.hold(holding, since);
    }
    return changes;
  }

  /** Makes the sample of this time, for which the rows before it have been applied. */
  void sample(
      long time, boolean gap, boolean history, Positions.Basket rows, Map<String, Member> members) {
    List<Member> all = members.values().stream().filter(member -> member.joined).toList();
    List<Stake> stakes = all.stream().map(member -> member.stake).toList();
    double gain = 0;
    Rejection refusal = null;
    for (Member member : all) {
      gain += member.stake.gain();
      refusal = refusal == null ? BasketWarnings.unsuitable(member.key, member.stake) : refusal;
    }
    double ofSample = new Exposures(correlations, stakes).ofSample(gain);
    if (!gap) {
      correlations.add(stakes);
    }
    stakes.forEach(Stake::startSample);
    applyUpTo(time, rows, members);
    double value = rows.isMoney() ? gain : Math.log1p(gain);
    if (refusal != null || !Double.isFinite(value * value)) {
      Rejection why = refusal == null ? BasketWarnings.unusable(gain, rows.isMoney()) : refusal;
      out.reject(time, gain, why);
      if (!refusing || refusal == null) {
        out.warning(time, why.message());
      }
    } else {
      Exposures next = new Exposures(correlations, stakes);
      out.sample(
          new BasketOutput.Sample(
              time,
              value,
              rows.isMoney(),
              gap,
              history,
              figures(next, ofSample, missing(all)),
              volatility ->
                  next.shares(all.stream().map(member -> member.key).toList(), volatility)));
    }
    refusing = refusal != null;
  }

  private static int missing(Collection<Member> members) {
    return (int)
        members.stream().filter(member -> member.passedOver && member.stake.isHeld()).count();
  }

  private Members figures(Exposures next, double ofSample, int missing) {
    Map<String, Double> sums = new HashMap<>();
    for (int horizon = 0; horizon < horizons.size(); horizon++) {
      sums.put(horizons.get(horizon), next.ofHorizon(horizon));
    }
    return new Members(ofSample, next.next(), sums, missing);
  }

  /**
   * What the members' newest figures imply with the holdings after a time; empty if a member does
   * not suit its holding.
   */
  Optional<Members> after(long time, Positions.Basket rows, Map<String, Member> members) {
    List<Stake> stakes = new ArrayList<>();
    int missing = 0;
    for (Member member : members.values()) {
      Stake stake =
          member.stake.asOf(
              member.log.newest, requireNonNull(rows.byKey.get(member.key)).floorEntry(time));
      if (BasketWarnings.unsuitable(member.key, stake) != null) {
        return Optional.empty();
      }
      stakes.add(stake);
      missing += stake.isHeld() && (member.passedOver || !stake.quote.isKnown()) ? 1 : 0;
    }
    return Optional.of(figures(new Exposures(correlations, stakes), Double.NaN, missing));
  }
}
