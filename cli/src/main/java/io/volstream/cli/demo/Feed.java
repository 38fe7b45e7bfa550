package io.volstream.cli.demo;

import io.volstream.row.Input;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A scenario's samples: a history for the first fit, and then a live feed with planted events. */
public final class Feed {
  private static final int HISTORY_STEPS = 1000;
  private static final long MICROS_PER_EVENT = 2_000_000;
  private static final long SEED = 1;

  private record Event(String key, long time) {}

  private final List<SimulatedSeries> series;
  private final Scenario scenario;
  private final SteadyTarget target = new SteadyTarget();
  private final long start;
  private final Earnings earnings;
  private final Set<Event> planted = new HashSet<>();
  private long step = -HISTORY_STEPS;

  /** The live part begins at {@code start}. */
  public Feed(Scenario scenario, Settings settings, Instant start) {
    this.scenario = scenario;
    this.series = SimulatedSeries.of(scenario.keys, settings, Map.of(), HISTORY_STEPS, SEED);
    this.start = Times.micros(start.truncatedTo(ChronoUnit.MILLIS));
    earnings = new Earnings(this.start);
  }

  /** Tells the job of the market's earnings, for so long a feed. */
  public void publishCalendar(Settings settings, Duration duration) throws IOException {
    if (scenario == Scenario.MARKET) {
      earnings.publish(settings, duration);
    }
  }

  /** The samples that have not been given yet, up to so long after the start. */
  public List<Input> until(Duration elapsed) {
    List<Input> samples = new ArrayList<>();
    long stepsPerEvent = MICROS_PER_EVENT / scenario.stepMicros;
    for (; step < TimeUnit.MICROSECONDS.convert(elapsed) / scenario.stepMicros; step++) {
      long time = start + step * scenario.stepMicros;
      boolean eventDue = step % stepsPerEvent == stepsPerEvent / 2;
      for (int key = 0; key < series.size(); key++) {
        boolean event = eventDue && step / stepsPerEvent % series.size() == key;
        double move = isEarnings(scenario.keys.get(key), time) ? Earnings.VOLATILITIES : 0;
        Input sample = series.get(key).next(time, event ? scenario.eventVolatilities : move);
        if (event) {
          planted.add(new Event(sample.key(), time));
        }
        samples.add(
            scenario == Scenario.RADAR && key == targetCell(time)
                ? target.addTo(sample, seconds(time))
                : sample);
      }
    }
    return samples;
  }

  /** The number of samples given so far. */
  public long samples() {
    return (step + HISTORY_STEPS) * series.size();
  }

  /** The forecasts that those give, with the book's. */
  public long forecasts() {
    return samples() + (scenario == Scenario.MARKET ? step + HISTORY_STEPS : 0);
  }

  boolean isEarnings(String key, long time) {
    return earnings.isDue(key, time);
  }

  /** Whether the key is the book, and one of its members has a planted event. */
  boolean isHitByMember(String key, long time) {
    return key.equals(Scenario.BOOK)
        && Scenario.HOLDINGS.keySet().stream().anyMatch(member -> isPlanted(member, time));
  }

  /** The cell of the radar's target at a time. */
  int targetCell(long time) {
    return SteadyTarget.cell(seconds(time), series.size());
  }

  private double seconds(long time) {
    return (double) (time - start) / 1e6;
  }

  boolean isLive(long time) {
    return time >= start;
  }

  boolean isPlanted(String key, long time) {
    return planted.contains(new Event(key, time));
  }

  int plantedEvents() {
    return planted.size();
  }
}
