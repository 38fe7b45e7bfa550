package io.volstream.backtest;

import io.volstream.row.DwellRow;
import io.volstream.row.DetectionRow;
import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import io.volstream.row.OutputRow;
import io.volstream.file.parquet.ParquetOutput;
import io.volstream.file.source.TimeScale;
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

/** Forecasts, detections or dwells as Parquet, with the columns of their CSV. For one thread. */
final class ParquetRows implements Closeable {
  private final ParquetOutput out;
  private final ExtraColumns extras;
  private final TimeScale times;

  ParquetRows(OutputStream bytes, ResultColumns columns) throws IOException {
    times = columns.times();
    extras = new ExtraColumns(columns.extras());
    List<Type> types = new ArrayList<>();
    columns.fields().forEach(field -> types.add(type(field.schema()).named(field.name())));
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

  void add(OutputRow any) throws IOException {
    out.text(any.key());
    if (any instanceof ForecastRow row) {
      out.whole(row.time()).whole(row.sequence()).number(row.value()).number(row.imag());
      out.number(row.mean()).number(row.deviation()).number(row.volatility());
      out.number(row.threshold()).number(row.pValue()).flag(row.detected());
      out.number(row.nextMean()).number(row.nextVolatility()).number(row.nextThreshold());
      out.whole(row.modelVersion());
      end(row.extras());
    } else if (any instanceof DetectionRow row) {
      out.whole(row.time()).whole(row.sequence()).number(row.value()).number(row.imag());
      out.number(row.score()).number(row.volatility()).number(row.threshold());
      out.number(row.pValue()).whole(row.episode()).whole(row.modelVersion());
      end(row.extras());
    } else {
      DwellRow row = (DwellRow) any;
      out.whole(times.counts() ? TimeScale.number(row.time()) : row.time()).whole(row.sequence());
      out.number(row.statistic()).number(row.threshold()).flag(row.detected());
      out.number(row.doppler());
      end(row.extras());
    }
  }

  private void end(Extras figures) throws IOException {
    for (double figure : extras.of(figures)) {
      out.number(figure);
    }
    out.endRow();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
