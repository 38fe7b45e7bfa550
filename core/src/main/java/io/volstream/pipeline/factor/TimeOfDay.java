package io.volstream.pipeline.factor;

import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.part.DayState;
import io.volstream.risk.Outlook;
import io.volstream.settings.Settings;
import java.time.Instant;
import java.time.zone.ZoneRules;
import java.util.Arrays;

/**
 * Learns a key's time-of-day profile and trading day, and gives from them the volatility factor of
 * its present sample and the {@link Outlook} for those to come. For one thread.
 */
public final class TimeOfDay implements Factor {
  public static final String EXTRA = "profile";

  private final boolean mayProfile;
  private final boolean intradayOnly;
  private final boolean clockHorizons;
  private final long interval;
  private final int slots;
  private final ZoneRules zone;
  private final String zoneName;

  /** Subtracted from a time before its slot is looked up. */
  private final long back;

  private final DayProfile profile;
  private final TradingDay day;
  private final DayAhead ahead;
  private final double[] factors;
  // These are of the sample that was entered last.
  private boolean profiled;
  private boolean scheduled;
  private long local;
  private double factor = 1;
  private double entered = 1;
  private boolean afterNight;

  /** The trading day is learned only for a profile, or for horizons by the clock. */
  public TimeOfDay(ProfileSettings settings, boolean bars, boolean clockHorizons) {
    mayProfile = settings.interval() > 0;
    intradayOnly = settings.intradayOnly();
    this.clockHorizons = clockHorizons;
    interval = mayProfile ? settings.interval() : ProfileSettings.USUAL_INTERVAL;
    slots = (int) (ProfileSettings.DAY / interval);
    zone = settings.zone().getRules();
    zoneName = settings.zone().normalized().getId();
    // A bar's time is its end, which may be the next slot's start.
    back = bars ? 1 : 0;
    profile = new DayProfile(slots);
    day = new TradingDay(slots);
    ahead = new DayAhead(slots, interval);
    factors = new double[slots];
  }

  /** Changes with every setting that the learned trading day depends on. */
  public long dayFingerprint() {
    return mayProfile || clockHorizons ? Settings.hash(interval + " " + zoneName) : 0;
  }

  @Override
  public String extra() {
    return EXTRA;
  }

  @Override
  public double shown(double value) {
    return profiled ? value : Double.NaN;
  }

  /** The factor comes from earlier days. */
  @Override
  public double enter(SeriesState state, SampleFacts facts) {
    profiled = mayProfile && !facts.ofMembers && !(intradayOnly && Sampler.isDaily(state));
    scheduled = profiled || clockHorizons;
    entered = 1;
    if (!scheduled) {
      return 1;
    }
    long time = facts.time;
    Instant instant = Instant.ofEpochSecond(Math.floorDiv(time - back, 1_000_000));
    local = time - back + zone.getOffset(instant).getTotalSeconds() * 1_000_000L;
    long slot = Math.floorDiv(local, interval);
    day.add(state.day, facts, slot);
    afterNight = facts.gap && facts.night;
    factor = profiled ? profile.enter(state.profile, slot) : 1;
    entered = facts.gap ? 1 : facts.opening ? openingFactor(state, factor) : factor;
    return entered;
  }

  /** The factor of the sample that was entered last. */
  double entered() {
    return entered;
  }

  @Override
  public void learn(SeriesState state, SampleFacts facts, double size, double score) {
    if (profiled && facts.opening) {
      day.addOpening(state.day, size);
    } else if (profiled && !facts.gap) {
      profile.add(state.profile, size);
    }
  }

  private double openingFactor(SeriesState state, double ofSlot) {
    return profiled ? day.openingFactor(state.day, ofSlot, profile.usualSize(state.profile)) : 1;
  }

  @Override
  public Outlook ahead(SeriesState state, Outlook before) {
    if (!scheduled) {
      return before;
    }
    DayState learned = state.day;
    if (!day.isKnown(learned)) {
      return new Outlook.Even(factor, learned.usualStep);
    }
    if (profiled) {
      profile.factors(state.profile, factors);
    } else {
      Arrays.fill(factors, 1);
    }
    int open = Math.floorMod(Math.floorDiv(local, interval), slots);
    ahead.setSlot(0, learned.rates[open], factor);
    for (int index = 1; index < slots; index++) {
      int slot = open + index < slots ? open + index : open + index - slots;
      ahead.setSlot(index, learned.rates[slot], factors[slot]);
    }
    ahead.setNow(Math.floorMod(local, interval));
    int opening = day.slotsToOpening(learned);
    if (opening > 0) {
      ahead.setNight(
          opening, openingFactor(state, ahead.factorOf(opening)), Gaps.nightVariance(state));
    }
    if (afterNight) {
      ahead.setOpeningNext(openingFactor(state, ahead.nextSlotsFactor()));
    }
    return ahead;
  }
}
