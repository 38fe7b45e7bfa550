package io.volstream.record;

import io.volstream.row.ContributionsRow;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.TrackRow;
import io.volstream.schema.Contributions;
import io.volstream.schema.Detection;
import io.volstream.schema.Dwell;
import io.volstream.schema.Forecast;
import io.volstream.schema.ModelUpdate;
import io.volstream.schema.Reject;
import io.volstream.schema.Track;
import java.util.List;
import org.apache.avro.Schema;

/** The kinds of record that the job writes. Checkpoints hold the ordinals, so add at the end. */
public enum OutputKind {
  FORECASTS(ForecastRow.class, Forecast.class),
  DETECTIONS(DetectionRow.class, Detection.class),
  MODELS(ModelRow.class, ModelUpdate.class),
  REJECTS(RejectRow.class, Reject.class),
  DWELLS(DwellRow.class, Dwell.class),
  TRACKS(TrackRow.class, Track.class),
  CONTRIBUTIONS(ContributionsRow.class, Contributions.class);

  private static final List<OutputKind> ALL = List.of(values());

  private final Class<? extends OutputRow> row;
  private final Class<?> record;

  OutputKind(Class<? extends OutputRow> row, Class<?> record) {
    this.row = row;
    this.record = record;
  }

  public static OutputKind of(OutputRow row) {
    int kind = 0;
    while (!ALL.get(kind).row.isInstance(row)) {
      kind++;
    }
    return ALL.get(kind);
  }

  /** Whether only the line detector makes such records. */
  public boolean isOfLineDetector() {
    return this == DWELLS || this == TRACKS;
  }

  public Class<? extends OutputRow> row() {
    return row;
  }

  /** The record's class in {@code io.volstream.schema}. */
  public Class<?> record() {
    return record;
  }

  public Schema schema() {
    return AvroSchemas.published(record);
  }
}
