package io.volstream.testing;

import io.volstream.calendar.Calendar;
import io.volstream.engine.Engine;
import io.volstream.engine.Warmup;
import io.volstream.pipeline.plan.OperatorSettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.PlainRefusal;
import io.volstream.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Any keys through the whole engine, with all that comes out. */
public final class Keys {
  public static final long DAY = 86_400_000_000L;

  public final List<OutputRow> rows = new ArrayList<>();

  public final Calendar calendar = new Calendar();

  private final Map<String, SeriesState> states = new LinkedHashMap<>();
  private final Map<String, SeriesStore> stores = new HashMap<>();
  private Engine engine;
  private boolean restoring;

  public Keys(String settings) {
    this(settings, Warmup.NONE);
  }

  public Keys(String settings, Warmup history) {
    engine = new Engine(settings(settings), history, calendar, PlainRefusal::of, rows::add);
  }

  /** From pairs such as {@code window.size=100}, with blanks between. */
  public static Settings settings(String pairs) {
    return OperatorSettings.of(
        Stream.of(pairs.split(" "))
            .filter(pair -> !pair.isEmpty())
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  public Engine engine() {
    return engine;
  }

  /** Makes each sample start from the stored form of its key's head record. */
  public Keys restoring() {
    restoring = true;
    return this;
  }

  public Keys restore(String settings) {
    states.replaceAll((key, state) -> stored(state));
    engine = new Engine(settings(settings), Warmup.NONE, calendar, PlainRefusal::of, rows::add);
    return this;
  }

  private static SeriesState stored(SeriesState state) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      state.copy().write(new DataOutputStream(bytes));
      return SeriesState.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Keys send(Input sample) {
    SeriesState state =
        states.compute(
            sample.key(),
            (key, old) -> old == null ? new SeriesState() : restoring ? stored(old) : old);
    engine.accept(
        state,
        stores.computeIfAbsent(sample.key(), key -> new ArrayStore()),
        sample,
        Origin.UNKNOWN);
    return this;
  }

  public Keys at(long time, double value) {
    return send(new Input("k", time, value, 0));
  }

  /** Sends a value for each weekday. */
  public Keys daily(double... values) {
    for (int t = 0; t < values.length; t++) {
      at(weekday(t), values[t]);
    }
    return this;
  }

  /** The start of so many weekdays after Monday, 2001-01-01. */
  public static long weekday(int count) {
    return (11_323 + count / 5 * 7 + count % 5) * DAY;
  }

  public Keys flush() {
    states.forEach((key, state) -> engine.flush(key, state, stores.get(key)));
    return this;
  }

  public <R> List<R> all(Class<R> type) {
    return rows.stream().filter(type::isInstance).map(type::cast).toList();
  }

  public List<ForecastRow> forecasts() {
    return all(ForecastRow.class);
  }

  public ForecastRow last() {
    return forecasts().get(forecasts().size() - 1);
  }

  public double[] volatilities() {
    return forecasts().stream().mapToDouble(ForecastRow::volatility).toArray();
  }

  public List<String> warnings() {
    return all(ModelRow.class).stream().flatMap(model -> model.warnings().stream()).toList();
  }

  /** Returns of a GARCH(1,1) with a volatility of about 0.01. */
  public static double[] returns(long seed, int count) {
    Random random = new Random(seed);
    double[] returns = new double[count];
    double variance = 1e-4;
    for (int t = 0; t < count; t++) {
      returns[t] = Math.sqrt(variance) * random.nextGaussian();
      variance = 5e-6 + 0.07 * returns[t] * returns[t] + 0.88 * variance;
    }
    return returns;
  }

  /** The prices, from 100, that have these returns. */
  public static double[] prices(double[] returns) {
    double[] prices = new double[returns.length + 1];
    prices[0] = 100;
    for (int t = 0; t < returns.length; t++) {
      prices[t + 1] = prices[t] * Math.exp(returns[t]);
    }
    return prices;
  }
}
