package io.volstream.backtest.roc;

import io.volstream.file.source.InputException;
import io.volstream.model.Model;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One run of the engine through the clutter alone, with the model's state at each target's onset.
 */
final class ClutterRun implements SeriesOutput {
  /** For each pulse, the squared residual and its p-value. */
  final double[] power;

  final double[] pValue;

  /** For each target, the model in force and its filter. */
  final List<Model> models = new ArrayList<>();

  final List<double[]> filters = new ArrayList<>();

  private int pulse;
  private String lastWarning = "";

  /** The targets are in the order of their onsets, and none comes before the first fit. */
  ClutterRun(EngineSettings settings, Clutter clutter, List<Target> targets) {
    power = new double[clutter.size()];
    pValue = new double[clutter.size()];
    SeriesEngine engine = new SeriesEngine(settings);
    SeriesState state = new SeriesState();
    SeriesStore store = new ArrayStore();
    for (pulse = 0; pulse < clutter.size(); pulse++) {
      if (pulse == settings.windowMin() && engine.model(state) == null) {
        throw new InputException("cannot fit the first " + pulse + " samples: " + lastWarning);
      }
      while (models.size() < targets.size() && targets.get(models.size()).onset() == pulse) {
        models.add(Objects.requireNonNull(engine.model(state)));
        filters.add(state.fit.filter.clone());
      }
      engine.accept(
          state, store, new Input("cell", pulse, clutter.real(pulse), clutter.imag(pulse)), this);
    }
  }

  @Override
  public void accept(OutputRow any) {
    if (any instanceof ForecastRow forecast && forecast.modelled()) {
      power[pulse] = forecast.deviation() * forecast.deviation();
      pValue[pulse] = forecast.pValue();
    } else if (any instanceof ModelRow update) {
      lastWarning = String.join("; ", update.warnings());
    }
  }
}
