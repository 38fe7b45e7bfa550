package io.volstream.testing;

import io.volstream.pipeline.forecast.Knowledge;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.DetectionRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One key through the pipeline, as returns unless the settings name a kind, with copies of all that
 * comes out.
 */
public final class EngineRun implements SeriesOutput {
  /** A forecast's figures by name; those that need a model are absent without one. */
  public final List<Map<String, Double>> forecasts = new ArrayList<>();

  public final List<ModelRow> models = new ArrayList<>();
  public final List<Rejection> rejections = new ArrayList<>();
  private final SeriesStore store = new ArrayStore();
  private SeriesState state = new SeriesState();
  private SeriesEngine engine;
  private long nextSecond;

  public EngineRun(String settings) {
    this(Fits.settings(settings));
  }

  public EngineRun(EngineSettings settings) {
    engine = engine(settings);
  }

  private SeriesEngine engine(EngineSettings settings) {
    return new SeriesEngine(
        settings.kind() == InputKind.AUTO ? settings.reading(InputKind.RETURNS) : settings,
        Knowledge.none(),
        (why, origin, sample) -> rejections.add(why));
  }

  public EngineRun send(Input input) {
    Rejection rejection = engine.accept(state, store, input, this);
    if (rejection != null) {
      rejections.add(rejection);
    }
    return this;
  }

  public EngineRun at(long second, double value) {
    return send(new Input("k", second * 1_000_000, value, 0));
  }

  /** Sends values a second apart. */
  public EngineRun send(double... values) {
    Arrays.stream(values).forEach(value -> at(nextSecond++, value));
    return this;
  }

  public EngineRun flush() {
    engine.flush("k", state, store, this);
    return this;
  }

  /** Goes on with a new engine, from the head record as it is stored. */
  public EngineRun restore(String settings) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      state.copy().write(new DataOutputStream(bytes));
      state = SeriesState.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    engine = engine(Fits.settings(settings));
    return this;
  }

  public List<Double> column(String name) {
    return forecasts.stream().map(forecast -> forecast.get(name)).toList();
  }

  /** The model rows that report a new model. */
  public List<ModelRow> fits() {
    return models.stream().filter(model -> model.logLikelihood() != null).toList();
  }

  /** Sends a value with extras, a second after the last. */
  public EngineRun send(double value, Map<String, Double> extras) {
    return send(new Input("k", nextSecond++ * 1_000_000, value, 0, extras));
  }

  public List<String> warnings() {
    return models.stream().flatMap(model -> model.warnings().stream()).toList();
  }

  @Override
  public void accept(OutputRow any) {
    if (any instanceof ForecastRow row) {
      Map<String, Double> figures = new HashMap<>();
      figures.put("second", row.time() / 1e6);
      figures.put("value", row.value());
      figures.put("sequence", (double) row.sequence());
      figures.put("modelVersion", (double) row.modelVersion());
      figures.put("episode", 0.0);
      if (row.modelled()) {
        figures.putAll(
            Map.of(
                "mean", row.mean(), "volatility", row.volatility(), "threshold", row.threshold()));
        figures.putAll(
            Map.of(
                "deviation",
                row.deviation(),
                "pValue",
                row.pValue(),
                "score",
                (row.value() < row.mean() && row.imag() == 0 ? -1 : 1)
                    * row.deviation()
                    / row.volatility()));
      }
      if (!Double.isNaN(row.nextVolatility())) {
        figures.putAll(
            Map.of(
                "nextMean",
                row.nextMean(),
                "nextVolatility",
                row.nextVolatility(),
                "nextThreshold",
                row.nextThreshold()));
      }
      figures.putAll(row.extras().toMap());
      forecasts.add(figures);
    } else if (any instanceof DetectionRow detection) {
      forecasts.get(forecasts.size() - 1).put("episode", (double) detection.episode());
      forecasts.get(forecasts.size() - 1).put("score", detection.score());
    } else if (any instanceof ModelRow update) {
      models.add(update);
    }
  }
}
