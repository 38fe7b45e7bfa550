package io.volstream.pipeline.factor;

import static io.volstream.pipeline.sample.Spacing.DAY;
import static io.volstream.pipeline.sample.Spacing.HOUR;
import static io.volstream.pipeline.sample.Spacing.WEEK;

import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.sample.Spacing;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.part.GapState;
import io.volstream.risk.Outlook;
import java.util.function.DoubleSupplier;

/**
 * The variance of a return over a gap: a learned multiple f of a unit. For a night, and for the
 * weekend of a market without nights, the unit is the variance of a recent session. For a hole it
 * is that of the samples that the hole spans. For one thread.
 */
public final class Gaps implements Factor {
  /** Sessions have a half-life of ten. */
  private static final double SESSION_KEPT = Math.pow(0.5, 0.1);

  private static final double KEPT = 0.975;

  /** No gap counts for more than so many times f. */
  private static final double MOST = 16;

  /** A weekend may begin this much earlier or later, as when the clocks change. */
  private static final long SLACK = 3 * HOUR;

  // The places of each kind's sum in the state. Its count follows.
  private static final int NIGHT = 0;
  private static final int WEEKEND = 2;
  private static final int HOLE = 4;

  private final boolean differenced;

  /** The time of day's factor, which belongs to a session's variance. */
  private final DoubleSupplier ofTime;

  // These are of the sample that was entered last.
  private long now;
  private int kind;
  private double unit;

  /** Only prices and levels have gaps. */
  public Gaps(boolean differenced, TimeOfDay timeOfDay) {
    ofTime = timeOfDay::entered;
    this.differenced = differenced;
  }

  @Override
  public double enter(SeriesState state, SampleFacts facts) {
    now = facts.time;
    return 1;
  }

  /** The volatility of the gap that was entered last, given that of an ordinary sample, or NaN. */
  public double volatility(SeriesState state, SampleFacts facts, double ofSample) {
    GapState gaps = state.gaps;
    long open = gaps.isStarted() ? facts.time - facts.step - gaps.openSince : 0;
    boolean weekend = facts.step > 3 * DAY / 2 && open < WEEK;
    kind = !facts.night ? HOLE : open < DAY ? NIGHT : weekend ? WEEKEND : HOLE;
    double step = Math.max(1, Spacing.usualStep(state));
    if (kind == HOLE) {
      unit = ofSample * ofSample * (double) facts.step / step;
    } else {
      // The first session may be a part of one, but the night's length shows how long a whole one
      // is.
      double whole = gaps.pastCount > 0 ? 0 : (double) (DAY - facts.step % DAY) / step;
      unit =
          gaps.sum + gaps.pastSum > 0 ? sessionVariance(gaps, whole) : ofSample * ofSample * whole;
    }
    if (kind == NIGHT && state.day.nights > 0 && unit > 0) {
      gaps.learned[NIGHT] += state.day.nights * state.day.nightVariance / unit;
      gaps.learned[NIGHT + 1] += state.day.nights;
      state.day.nights = 0;
    }
    return Math.max(ofSample, Math.sqrt(Math.min(1e300, multiple(gaps, kind) * unit)));
  }

  private static double multiple(GapState gaps, int kind) {
    return gaps.learned[kind] / gaps.learned[kind + 1];
  }

  /** By the variance of a sample, so that a session that was cut short counts rightly. */
  private static double sessionVariance(GapState gaps, double fewestSamples) {
    double samples =
        Math.max(Math.max(gaps.count, fewestSamples), Math.max(gaps.lastCount, gaps.countBefore));
    return gaps.isStarted()
        ? samples * (gaps.pastSum + gaps.sum) / (gaps.pastCount + gaps.count)
        : 0;
  }

  /** The variance that is expected of the next night. */
  static double nightVariance(SeriesState state) {
    return state.day.nights > 0
        ? state.day.nightVariance
        : multiple(state.gaps, NIGHT) * sessionVariance(state.gaps, 0);
  }

  @Override
  public void learn(SeriesState state, SampleFacts facts, double size, double score) {
    GapState gaps = state.gaps;
    if (facts.gap) {
      learnGap(gaps, facts, size);
    } else if (differenced && !Sampler.isDaily(state)) {
      if (!gaps.isStarted() || facts.time < gaps.sessionStart) {
        gaps.sessionStart = facts.time - facts.step;
        gaps.openSince = gaps.sessionStart;
      } else if (facts.time - gaps.sessionStart > DAY) {
        endSession(gaps, facts.time - facts.step);
      }
      gaps.sum += Math.min(1e280, size * size * ofTime.getAsDouble() * ofTime.getAsDouble());
      gaps.count++;
    }
  }

  private void learnGap(GapState gaps, SampleFacts facts, double size) {
    if (unit > 0 && unit < Double.POSITIVE_INFINITY) {
      gaps.learned[kind] =
          KEPT * gaps.learned[kind]
              + Math.min(size * size / unit, MOST * Math.max(1e-3, multiple(gaps, kind)));
      gaps.learned[kind + 1] = KEPT * gaps.learned[kind + 1] + 1;
    }
    if (kind == WEEKEND) {
      long start = facts.time - facts.step;
      // A holiday does not move the weekend, but two pauses at a new time of the week do.
      if (gaps.weekendLength == 0
          || isWeekly(start, gaps.weekendStart)
          || isWeekly(start, gaps.lastPause)) {
        gaps.weekendStart = start;
        gaps.weekendLength = Math.min(facts.step, 3 * DAY);
      }
      gaps.lastPause = start;
    }
    if (kind != HOLE) {
      endSession(gaps, facts.time);
      gaps.openSince = facts.time;
    }
  }

  private static boolean isWeekly(long time, long other) {
    return Math.floorMod(time - other + SLACK, WEEK) <= 2 * SLACK;
  }

  private static void endSession(GapState gaps, long time) {
    gaps.pastSum = SESSION_KEPT * (gaps.pastSum + gaps.sum);
    gaps.pastCount = SESSION_KEPT * (gaps.pastCount + gaps.count);
    gaps.countBefore = gaps.lastCount;
    gaps.lastCount = gaps.count;
    gaps.sum = 0;
    gaps.count = 0;
    gaps.sessionStart = time;
  }

  @Override
  public Outlook ahead(SeriesState state, Outlook before) {
    GapState gaps = state.gaps;
    return hasWeekends(gaps)
        ? new Weekends(before, untilWeekend(gaps), gaps.weekendLength, weekendVariance(gaps))
        : before;
  }

  private record Weekends(Outlook before, long until, long length, double variance)
      implements Outlook.Changed {
    @Override
    public double nightsWithin(long duration) {
      long weekends = duration > until ? 1 + (duration - until - 1) / (WEEK - length) : 0;
      return before.nightsWithin(duration) + (double) weekends * variance;
    }
  }

  private boolean hasWeekends(GapState gaps) {
    return gaps.weekendLength > 0 && now - gaps.lastPause < 3 * WEEK;
  }

  private long untilWeekend(GapState gaps) {
    return Math.max(0, Math.floorMod(gaps.weekendStart - now + SLACK, WEEK) - SLACK);
  }

  private static double weekendVariance(GapState gaps) {
    return multiple(gaps, WEEKEND) * sessionVariance(gaps, 0);
  }

  /** The variance of the weekend in which a later time lies, in a market without nights; or 0. */
  double weekendAt(SeriesState state, long time) {
    GapState gaps = state.gaps;
    long beyond = hasWeekends(gaps) ? time - now - untilWeekend(gaps) : 0;
    return beyond > 0 && beyond % WEEK <= gaps.weekendLength ? weekendVariance(gaps) : 0;
  }

  /** The time from the last sample to a later one, without the days on which nothing trades. */
  long tradingTime(SeriesState state, long time) {
    GapState gaps = state.gaps;
    long closed = 0;
    if (hasWeekends(gaps)) {
      long beyond = Math.max(0, time - now - untilWeekend(gaps));
      closed = beyond / WEEK * gaps.weekendLength + Math.min(beyond % WEEK, gaps.weekendLength);
    } else if (state.spacing.step <= 4 * DAY) {
      for (long day = (Math.floorDiv(now, DAY) + 1) * DAY; day < time; day += DAY) {
        closed += Spacing.isOpen(state.spacing, day) ? 0 : Math.min(DAY, time - day);
      }
    }
    return time - now - closed;
  }
}
