package io.volstream.api;

import static java.lang.Double.NaN;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.engine.MemoryPipeline;
import io.volstream.pipeline.plan.PipelineSettings;
import io.volstream.position.Position;
import io.volstream.row.Input;
import io.volstream.row.PlainValues;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The job's engine inside your own program: rolling refits, forecasts, alarms, risk figures and
 * baskets, with the results that {@code backtest} gives. It serves one thread.
 *
 * <p>Give each key's samples in the order of their times. A sample that cannot be used gives a
 * {@link Result.Reject}, and no exception. Digits of a time beyond the microsecond are dropped.
 */
public final class Pipeline {
  private final MemoryPipeline run;

  private Pipeline(MemoryPipeline run) {
    this.run = run;
  }

  /**
   * A pipeline with these settings, by their dotted names.
   *
   * @throws IllegalArgumentException naming a setting that is unknown or impossible
   */
  public static Pipeline of(Map<String, String> settings) {
    return new Pipeline(MemoryPipeline.of(PipelineSettings.of(settings, List.of())));
  }

  /**
   * Takes a return, a price or a level, and gives the results that it completes. There may be none:
   * a key's first samples wait until their kind is plain, a bar until it ends, and a basket for its
   * other members.
   */
  public List<Result> add(String key, Instant time, double value) {
    return add(key, time, value, Map.of());
  }

  /**
   * The same with further numbers: {@code high} and {@code low}, those that a setting names, and
   * {@code imag} for the quadrature part of an I/Q sample.
   */
  public List<Result> add(String key, Instant time, double value, Map<String, Double> extras) {
    accept(key, time, value, new TreeMap<>(extras));
    return results();
  }

  /**
   * Takes samples as columns. In a column of extras, NaN stands for a number that a sample lacks.
   *
   * @throws IllegalArgumentException if the columns' lengths differ; no sample is taken then
   */
  public List<Result> addAll(
      String[] keys, Instant[] times, double[] values, Map<String, double[]> extras) {
    if (keys.length != values.length
        || times.length != values.length
        || extras.values().stream().anyMatch(column -> column.length != values.length)) {
      throw new IllegalArgumentException(
          "the keys, the times and each extra must be as many as the " + values.length + " values");
    }
    for (int row = 0; row < values.length; row++) {
      Map<String, Double> own = new TreeMap<>();
      for (Map.Entry<String, double[]> column : extras.entrySet()) {
        own.put(column.getKey(), column.getValue()[row]);
      }
      own.values().removeIf(number -> number.isNaN());
      accept(keys[row], times[row], values[row], own);
    }
    return results();
  }

  private void accept(String key, Instant time, double value, Map<String, Double> extras) {
    double imag = Objects.requireNonNullElse(extras.remove("imag"), 0.0);
    run.accept(new Input(key, PlainValues.micros(time), value, imag, extras));
  }

  /**
   * Adds an event to the calendar. Give it before the first forecast whose horizons reach it.
   *
   * @param keys a key, a pattern with {@code *}, or several with commas between
   * @param name the kind of event, of which each key learns the effect
   */
  public void addEvent(String keys, Instant time, String name) {
    run.schedule(new ScheduledEvent(PlainValues.micros(time), keys, name, false));
  }

  /** Takes the event that was added with these arguments out of the calendar. */
  public void cancelEvent(String keys, Instant time, String name) {
    run.schedule(new ScheduledEvent(PlainValues.micros(time), keys, name, true));
  }

  /**
   * Sets the shares of a key that a basket holds, for the returns after a time. A basket begins
   * with its first holding.
   *
   * @throws IllegalArgumentException if the holding does not go with the basket's others
   */
  public void setQuantity(String basket, String key, Instant time, double quantity) {
    run.hold(List.of(Position.of(PlainValues.micros(time), basket, key, quantity, NaN, NaN)));
  }

  /** Like {@link #setQuantity}, in money. */
  public void setAmount(String basket, String key, Instant time, double amount) {
    run.hold(List.of(Position.of(PlainValues.micros(time), basket, key, NaN, amount, NaN)));
  }

  /** Like {@link #setQuantity}, as a share of the basket's value. */
  public void setWeight(String basket, String key, Instant time, double weight) {
    run.hold(List.of(Position.of(PlainValues.micros(time), basket, key, NaN, NaN, weight)));
  }

  /**
   * Gives the results of all that still waits, as at the end of a file. It closes open bars, and
   * lets baskets go on without their missing members, so leave it out if more samples will follow.
   */
  public List<Result> flush() {
    run.flush();
    return results();
  }

  private List<Result> results() {
    return run.takeRows().stream().map(Results::of).toList();
  }

  /** Writes the settings, the events, the positions and all state. The stream stays open. */
  public void save(OutputStream out) throws IOException {
    run.save(out);
  }

  /**
   * A pipeline that goes on exactly as the saved one would have. The stream is read to its end, and
   * stays open.
   *
   * @throws IOException also if the bytes are damaged, or are not those of {@link #save}
   */
  public static Pipeline load(InputStream in) throws IOException {
    return new Pipeline(MemoryPipeline.load(in));
  }
}
