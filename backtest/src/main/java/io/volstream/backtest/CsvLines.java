package io.volstream.backtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.file.output.CsvOutput;
import io.volstream.file.output.TextBuffer;
import io.volstream.file.source.TimeScale;
import io.volstream.row.Field;
import io.volstream.row.FlatRow;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Flat rows of one kind as lines of CSV. For one thread. */
final class CsvLines {
  private static final byte[] TRUE = "true".getBytes(UTF_8);
  private static final byte[] FALSE = "false".getBytes(UTF_8);

  private final Field[] fields;
  private final ExtraColumns extras;
  private final TimeScale times;
  private final Map<String, byte[]> textCells = new HashMap<>();

  CsvLines(ResultColumns columns) {
    fields = columns.figures().toArray(Field[]::new);
    extras = new ExtraColumns(columns.extras());
    times = columns.times();
  }

  static String header(ResultColumns columns) {
    return CsvOutput.line(
        Stream.of(
                Stream.of("key"),
                columns.figures().stream().map(Field::name),
                columns.extras().stream())
            .flatMap(names -> names.map(CsvOutput::text))
            .toArray(String[]::new));
  }

  void write(FlatRow row, TextBuffer out) {
    out.bytes(cell(row.key()));
    for (Field field : fields) {
      out.ascii(',');
      switch (field.type()) {
        case NUMBER -> out.number(field.number(row));
        case WHOLE -> out.whole(field.whole(row));
        case TEXT -> out.bytes(cell(String.valueOf(field.value(row))));
        case FLAG -> out.bytes(field.flag(row) ? TRUE : FALSE);
        default -> time(field.whole(row), out);
      }
    }
    for (double figure : extras.of(row.extras())) {
      out.ascii(',').number(figure);
    }
  }

  private byte[] cell(String text) {
    return textCells.computeIfAbsent(
        text, unused -> CsvOutput.line(CsvOutput.text(text)).getBytes(UTF_8));
  }

  private void time(long time, TextBuffer out) {
    if (times == TimeScale.DATES) {
      out.time(time);
    } else {
      out.text(times.format(time));
    }
  }
}
