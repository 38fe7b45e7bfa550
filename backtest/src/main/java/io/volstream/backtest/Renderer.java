package io.volstream.backtest;

import static java.util.Objects.requireNonNull;

import io.volstream.file.output.TextBuffer;
import io.volstream.file.source.TimeScale;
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
    this(ResultColumns.of(settings, TimeScale.DATES), TableFormat.CSV);
  }

  Renderer(Map<OutputKind, ResultColumns> columns, TableFormat format) {
    this.format = format;
    columns.forEach((kind, each) -> tables.put(kind, new CsvLines(each)));
  }

  /** A row's line in UTF-8, with its line feed. That of a row of Parquet is empty. */
  public byte[] line(OutputRow row) {
    if (!(row instanceof FlatRow flat)) {
      text.bytes(Records.json(Records.of(row)));
    } else if (format == TableFormat.PARQUET) {
      return new byte[0];
    } else {
      requireNonNull(tables.get(OutputKind.of(row))).write(flat, text);
    }
    return text.ascii('\n').take();
  }
}
