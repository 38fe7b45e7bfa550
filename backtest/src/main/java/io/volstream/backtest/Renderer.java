package io.volstream.backtest;

import io.volstream.file.output.TextBuffer;
import io.volstream.file.source.TimeScale;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.row.FlatRow;
import io.volstream.row.OutputRow;
import io.volstream.settings.Settings;
import java.util.EnumMap;
import java.util.Map;

/** Turns results into lines of the result files. For one thread. */
public final class Renderer {
  private final TextBuffer text = new TextBuffer();
  private final Map<OutputKind, CsvLines> tables = new EnumMap<>(OutputKind.class);
  private final TableFormat format;

  public Renderer(Settings settings) {
    this(ResultColumns.of(KeySettings.from(settings).engines(), TimeScale.DATES), TableFormat.CSV);
  }

  Renderer(Map<OutputKind, ResultColumns> columns, TableFormat format) {
    this.format = format;
    columns.forEach((kind, each) -> tables.put(kind, new CsvLines(each)));
  }

  /** A row's lines in UTF-8, each with its line feed. A row of Parquet has none. */
  public byte[] line(OutputRow row) {
    CsvLines table = tables.get(OutputKind.of(row));
    if (table == null) {
      text.bytes(Records.json(Records.of(row))).ascii('\n');
    } else if (format == TableFormat.CSV) {
      for (FlatRow flat : ShareRow.linesOf(row)) {
        table.write(flat, text);
        text.ascii('\n');
      }
    }
    return text.take();
  }
}
