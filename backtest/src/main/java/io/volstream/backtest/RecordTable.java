package io.volstream.backtest;

import io.volstream.file.output.CsvOutput;
import io.volstream.file.output.Numbers;
import io.volstream.file.source.TimeScale;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** Flat records as CSV. */
final class RecordTable {
  private final List<Schema.Field> fields;
  private final List<String> extras;
  private final TimeScale times;

  RecordTable(ResultColumns columns) {
    fields = columns.fields();
    extras = columns.extras();
    times = columns.times();
  }

  String header() {
    return CsvOutput.line(
        Stream.concat(fields.stream().map(Schema.Field::name), extras.stream())
            .map(CsvOutput::text)
            .toArray(String[]::new));
  }

  String line(GenericRecord record) {
    String[] cells = new String[fields.size() + extras.size()];
    int column = 0;
    for (Schema.Field field : fields) {
      Object value = record.get(field.pos());
      cells[column++] =
          field.schema().getLogicalType() == null ? cell(value) : times.format((Long) value);
    }
    Map<?, ?> values = (Map<?, ?>) record.get(ResultColumns.EXTRAS);
    for (String extra : extras) {
      cells[column++] = cell(values.get(extra));
    }
    return CsvOutput.line(cells);
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return Numbers.format(number);
    }
    if (value instanceof CharSequence text) {
      return CsvOutput.text(text.toString());
    }
    return value == null ? "" : value.toString();
  }
}
