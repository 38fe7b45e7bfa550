package io.volstream.backtest.frame;

import io.volstream.calendar.Calendar;
import io.volstream.file.SampleFile;
import io.volstream.file.cell.Table;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSettings;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.plan.PipelineSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A data frame of samples, which is read by the rules for files.
 *
 * @param key the key of a series that no column names, unless the settings give one
 */
public record FrameInput(
    Table table,
    @Nullable String key,
    @Nullable String keyColumn,
    @Nullable String timeColumn,
    @Nullable String column) {
  private static final List<Setting<?>> OF_TABLES =
      Setting.all(FileSettings.DECLARED, List.of(Calendar.FILE, BasketSettings.FILE));

  /** Checks a pipeline's settings, and those that say how tables are read. */
  static Settings settings(Map<String, String> values) {
    return PipelineSettings.of(values, OF_TABLES);
  }

  SampleFile open(Settings settings) throws IOException {
    List<EngineSettings> engines = KeySettings.from(settings).engines();
    ColumnChoice columns =
        new ColumnChoice(keyColumn, timeColumn, column, null, List.of(), null, null)
            .withNeedsOf(engines, false, false);
    Settings named = key == null ? settings : settings.withDefaults(Map.of(FileSettings.KEY, key));
    return SampleFile.open(table, columns, named, engines);
  }
}
