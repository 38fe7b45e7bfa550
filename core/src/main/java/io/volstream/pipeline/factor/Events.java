package io.volstream.pipeline.factor;

import io.volstream.calendar.Calendar;
import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.sample.Spacing;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.part.EventState;
import io.volstream.pipeline.state.part.EventState.Reached;
import io.volstream.risk.Horizon;
import io.volstream.risk.Outlook;
import io.volstream.row.ForecastRow;
import io.volstream.settings.Times;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The factor of a calendar's events: the largest of those that reach a sample. An event belongs to
 * the key's first sample at or after its time, and fades over sixteen. For one thread.
 */
public final class Events implements Factor {
  /** The key that is being worked on. */
  public interface Key {
    String name();

    void warn(long time, String warning);
  }

  private static final int NO_SLOT = -1;

  private final Calendar calendar;
  private final Key key;
  private final Gaps gaps;
  private final List<Horizon> horizons;

  /** A bar's time is its end, and an event at that moment belongs to the next bar. */
  private final long back;

  // These are of the sample that was entered last.
  private long now;
  private double variance;
  private long nextEvent;

  public Events(Calendar calendar, Key key, Gaps gaps, boolean bars, List<Horizon> horizons) {
    this.calendar = calendar;
    this.key = key;
    this.gaps = gaps;
    this.horizons = horizons;
    back = bars ? 1 : 0;
  }

  /** A model update's extras, with the key's learned factors. */
  public static SortedMap<String, Double> withLearned(
      SeriesState state, SortedMap<String, Double> extras) {
    if (state.events.learned.isEmpty()) {
      return extras;
    }
    SortedMap<String, Double> all = new TreeMap<>(extras);
    EventEffects.describe(state.events, all);
    return all;
  }

  @Override
  public String extra() {
    return ForecastRow.EVENT;
  }

  @Override
  public double shown(double factor) {
    return factor == 1 ? Double.NaN : factor;
  }

  @Override
  public boolean scalesMean() {
    return false;
  }

  @Override
  public double enter(SeriesState state, SampleFacts facts) {
    EventState events = state.events;
    now = facts.time - back;
    variance = 1;
    nextEvent = Long.MAX_VALUE;
    if (calendar.isEmpty() && events.reached.isEmpty()) {
      return 1;
    }
    // An event that is published late is still taken up while it would act.
    long fading = (long) (EventEffects.OLDEST * Spacing.usualStep(state));
    if (events.from == EventState.UNSET || events.from > now) {
      events.edition = null;
      events.from =
          now
              - Math.max(
                  1,
                  state.window.sequence() > EventEffects.OLDEST
                      ? Math.max(facts.step, fading)
                      : facts.step);
    }
    boolean nothingNew =
        calendar.edition().equals(events.edition) && events.lookedAt <= now && now < events.next;
    nextEvent = nothingNew ? events.next : calendar.firstAfter(key.name(), events.from);
    if (nextEvent <= now || !events.reached.isEmpty()) {
      List<Reached> reached = aged(events, facts.gap, nothingNew);
      for (; nextEvent <= now; nextEvent = calendar.firstAfter(key.name(), nextEvent)) {
        reach(state, facts, reached);
      }
      events.reached = reached.isEmpty() ? List.of() : reached;
      for (Reached event : reached) {
        int slot = slotOf(event, facts);
        variance =
            slot == NO_SLOT
                ? variance
                : Math.max(variance, EventEffects.factor(events, event.name(), slot));
      }
    }
    if (!nothingNew) {
      events.edition = calendar.edition();
      events.lookedAt = now;
      events.next = nextEvent;
    }
    events.from = Math.max(events.from, now - fading);
    return Math.sqrt(variance);
  }

  /**
   * The events that the key had reached, one sample later, less those that are over or cancelled.
   */
  private List<Reached> aged(EventState events, boolean gap, boolean nothingNew) {
    List<Reached> kept = new ArrayList<>(events.reached.size());
    for (Reached event : events.reached) {
      boolean acts =
          event.age() < EventEffects.OLDEST
              || (event.gaps() == 1 && now - event.time() < 5 * Spacing.DAY);
      if ((acts || event.time() > events.from)
          && event.time() <= now
          && (nothingNew || calendar.at(key.name(), event.time()).contains(event.name()))) {
        int age = Math.min(event.age(), EventEffects.OLDEST) + 1;
        kept.add(
            new Reached(
                event.time(),
                event.name(),
                age,
                gap && event.gaps() > 0 ? Math.min(3, event.gaps() + 1) : event.gaps()));
      }
    }
    return kept;
  }

  /** Takes up the events at {@link #nextEvent} that are new to the key. */
  private void reach(SeriesState state, SampleFacts facts, List<Reached> reached) {
    long time = nextEvent;
    for (String name : calendar.at(key.name(), time)) {
      if (reached.stream().anyMatch(known -> known.time() == time && known.name().equals(name))) {
        continue;
      }
      long late = now - facts.step - time;
      if (late < 0 || state.window.sequence() == 0) {
        reached.add(new Reached(time, name, 1, facts.gap ? 1 : 0));
      } else {
        double missed =
            Math.min(EventEffects.OLDEST, (double) late / Math.max(1, Spacing.usualStep(state)));
        reached.add(new Reached(time, name, 2 + (int) missed, 0));
        key.warn(
            facts.time,
            "the event '%s' of %s came after its time, and acts from this sample on"
                .formatted(name, Times.format(time)));
      }
    }
  }

  private int slotOf(Reached event, SampleFacts facts) {
    if (!facts.gap) {
      return event.age() > EventEffects.OLDEST ? NO_SLOT : EventEffects.slotOf(event.age());
    } else if (event.age() == 1) {
      return EventEffects.IN_GAP;
    }
    return event.gaps() == 2 && now - facts.step - event.time() < Spacing.DAY
        ? EventEffects.NEXT_GAP
        : NO_SLOT;
  }

  /** Only the newest events learn, since the sample cannot tell what the older ones add. */
  @Override
  public void learn(SeriesState state, SampleFacts facts, double size, double score) {
    if (state.events.reached.isEmpty() || Double.isNaN(score)) {
      return;
    }
    int newest = Integer.MAX_VALUE;
    for (Reached event : state.events.reached) {
      newest = slotOf(event, facts) == NO_SLOT ? newest : Math.min(newest, event.age());
    }
    Set<String> names = new HashSet<>();
    for (Reached event : state.events.reached) {
      int slot = slotOf(event, facts);
      if (slot != NO_SLOT && event.age() == newest && names.add(event.name())) {
        EventEffects.learn(state.events, event.name(), slot, score * score, variance);
      }
    }
  }

  @Override
  public Outlook ahead(SeriesState state, Outlook before) {
    if (nextEvent == Long.MAX_VALUE && state.events.reached.isEmpty()) {
      return before;
    }
    double steps = 1;
    long duration = 0;
    for (Horizon horizon : horizons) {
      steps = Math.max(steps, horizon.steps(before));
      duration = Math.max(duration, horizon.duration());
    }
    double step = Spacing.usualStep(state);
    // A market is open for at least a sixth of the time, but for a long weekend.
    double reach = Math.max(6 * steps * step, 2.0 * (double) duration) + 4.0 * Spacing.DAY;
    if (state.events.reached.isEmpty() && (double) (nextEvent - now) > reach) {
      return before;
    }
    EventsAhead ahead = new EventsAhead(state.events, before, (long) Math.ceil(steps));
    for (Reached event : state.events.reached) {
      ahead.addSamples(event.name(), 1, event.age() + 1);
      if (event.gaps() == 1 && now - event.time() < Spacing.DAY) {
        ahead.addGap(event.name(), EventEffects.NEXT_GAP, 0, before.nightsWithin(Spacing.DAY));
      }
    }
    for (long time = nextEvent;
        time != Long.MAX_VALUE && (double) (time - now) <= reach && step >= 1;
        time = calendar.firstAfter(key.name(), time)) {
      if (!addAhead(state, ahead, time, step)) {
        break;
      }
    }
    return ahead.finish();
  }

  /** Returns false if the events of this time are beyond every horizon. */
  private boolean addAhead(SeriesState state, EventsAhead ahead, long time, double step) {
    Outlook before = ahead.before();
    long until = gaps.tradingTime(state, time + back);
    boolean byDay = before.nightsWithin(Spacing.DAY) > 0 && !Sampler.isDaily(state);
    long sample =
        byDay
            ? Math.round(before.samplesWithin(Math.max(0, until - 1))) + 1
            : Math.max(1, (long) Math.ceil((double) until / step));
    double night = before.nightAt(until);
    double gap = Math.max(night, gaps.weekendAt(state, time));
    if (gap != 0 || ahead.holds(sample)) {
      for (String name : calendar.at(key.name(), time)) {
        ahead.addSamples(
            name, gap > 0 && !byDay ? until / (long) step + 1 : sample, gap > 0 ? 2 : 1);
        ahead.addGap(name, EventEffects.IN_GAP, until, gap);
        // The session after a report's date ends within a day of it.
        ahead.addGap(name, EventEffects.NEXT_GAP, until + Spacing.DAY, night);
      }
    }
    return ahead.holds(sample - 1);
  }
}
