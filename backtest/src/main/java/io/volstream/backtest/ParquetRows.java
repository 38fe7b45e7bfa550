package io.volstream.backtest;

import io.volstream.file.parquet.ParquetOutput;
import io.volstream.file.source.TimeScale;
import io.volstream.row.Field;
import io.volstream.row.FlatRow;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Flat rows of one kind as Parquet, with the columns of their CSV. For one thread. */
final class ParquetRows implements Closeable {
  private final ParquetOutput out;
  private final List<Field> fields;
  private final ExtraColumns extras;
  private final TimeScale times;

  ParquetRows(OutputStream bytes, ResultColumns columns) throws IOException {
    times = columns.times();
    extras = new ExtraColumns(columns.extras());
    List<Type> types = new ArrayList<>();
    fields = columns.figures();
    types.add(type(Schema.create(Schema.Type.STRING)).named("key"));
    for (Field field : fields) {
      // A member's own fields are not those of its record.
      Schema.Field own = columns.kind().schema().getField(field.name());
      Schema.Type plain = field.type() == Field.Type.TEXT ? Schema.Type.STRING : Schema.Type.DOUBLE;
      types.add(type(own == null ? Schema.create(plain) : own.schema()).named(field.name()));
    }
    columns
        .extras()
        .forEach(name -> types.add(Types.optional(PrimitiveTypeName.DOUBLE).named(name)));
    out = new ParquetOutput(bytes, new MessageType("results", types));
  }

  private Types.PrimitiveBuilder<PrimitiveType> type(Schema field) {
    return switch (field.getType()) {
      case STRING ->
          Types.required(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
      case LONG ->
          field.getLogicalType() == null || times.counts()
              ? Types.required(PrimitiveTypeName.INT64)
              : Types.required(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MICROS));
      case BOOLEAN -> Types.required(PrimitiveTypeName.BOOLEAN);
      case DOUBLE -> Types.required(PrimitiveTypeName.DOUBLE);
      default -> Types.optional(PrimitiveTypeName.DOUBLE);
    };
  }

  void add(FlatRow row) throws IOException {
    out.text(row.key());
    for (Field field : fields) {
      switch (field.type()) {
        case NUMBER -> out.number(field.number(row));
        case WHOLE -> out.whole(field.whole(row));
        case TEXT -> out.text(String.valueOf(field.value(row)));
        case FLAG -> out.flag(field.flag(row));
        default ->
            out.whole(times.counts() ? TimeScale.number(field.whole(row)) : field.whole(row));
      }
    }
    for (double figure : extras.of(row.extras())) {
      out.number(figure);
    }
    out.endRow();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
