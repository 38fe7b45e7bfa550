package io.volstream.engine;

import io.volstream.pipeline.forecast.Knowledge;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.RowMeaning;
import io.volstream.pipeline.sample.HeldSamples;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.row.Input;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The keys that share their settings, with a pipeline for each kind of input that comes. */
final class Group {
  final EngineSettings settings;

  private final Knowledge known;
  private final HeldSamples.Rejects<Input> rejects;

  /** Empty for a kind that the settings do not go with. */
  private final Map<InputKind, Optional<SeriesEngine>> pipelines = new EnumMap<>(InputKind.class);

  Group(Settings values, Knowledge known, HeldSamples.Rejects<Input> rejects) {
    this.settings = EngineSettings.from(values);
    this.rejects = rejects;
    this.known = known;
  }

  /** What the settings say, or else the key's state; AUTO while neither does. */
  InputKind kindOf(SeriesState state) {
    return settings.kind() != InputKind.AUTO || state.rowMeaning.isEmpty()
        ? settings.kind()
        : RowMeaning.kindOf(state.rowMeaning);
  }

  boolean takes(InputKind kind) {
    return find(kind).isPresent();
  }

  /** A kind that is not known, or not taken, counts as returns. */
  SeriesEngine pipeline(InputKind kind) {
    return find(kind == InputKind.AUTO || !takes(kind) ? InputKind.RETURNS : kind).orElseThrow();
  }

  SeriesEngine pipeline(SeriesState state) {
    return pipeline(kindOf(state));
  }

  private Optional<SeriesEngine> find(InputKind kind) {
    Optional<SeriesEngine> pipeline = pipelines.get(kind);
    if (pipeline == null) {
      try {
        pipeline = Optional.of(new SeriesEngine(settings.reading(kind), known, rejects));
      } catch (SettingException e) {
        pipeline = Optional.empty();
      }
      pipelines.put(kind, pipeline);
    }
    return pipeline;
  }
}
