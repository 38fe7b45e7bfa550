package io.volstream.backtest;

import io.volstream.file.source.TimeScale;
import io.volstream.pipeline.forecast.ForecastExtras;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.record.OutputKind;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.Field;
import io.volstream.row.TrackRow;
import java.util.List;
import java.util.Map;

/**
 * The columns of a table of flat records: one for each field, and then one for each extra.
 *
 * @param times what the times are written as
 */
record ResultColumns(OutputKind kind, List<String> extras, TimeScale times) {
  /** The fields between the key and the extras. */
  List<Field> figures() {
    List<Field> all = Field.of(kind == OutputKind.CONTRIBUTIONS ? ShareRow.class : kind.row());
    return all.subList(1, all.size() - 1);
  }

  /**
   * The kinds that are tables, with a column for every extra that some key's settings give. Dwells
   * and tracks of a file with neither times nor a rate get their last pulse's number as their time.
   */
  static Map<OutputKind, ResultColumns> of(List<EngineSettings> engines, TimeScale times) {
    TimeScale ofDwells = times.counts() ? times : TimeScale.DATES;
    List<String> extras = ForecastExtras.columns(engines);
    return Map.of(
        OutputKind.FORECASTS,
        new ResultColumns(OutputKind.FORECASTS, extras, TimeScale.DATES),
        OutputKind.DETECTIONS,
        new ResultColumns(
            OutputKind.DETECTIONS,
            extras.stream().filter(DetectionRow.EXTRAS::contains).toList(),
            TimeScale.DATES),
        OutputKind.CONTRIBUTIONS,
        new ResultColumns(OutputKind.CONTRIBUTIONS, List.of(), TimeScale.DATES),
        OutputKind.DWELLS,
        new ResultColumns(OutputKind.DWELLS, DwellRow.EXTRAS, ofDwells),
        OutputKind.TRACKS,
        new ResultColumns(OutputKind.TRACKS, TrackRow.EXTRAS, ofDwells));
  }
}
