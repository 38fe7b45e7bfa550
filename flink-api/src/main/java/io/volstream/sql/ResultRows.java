package io.volstream.sql;

import static io.volstream.row.PlainValues.orNull;
import static org.apache.flink.table.api.DataTypes.BIGINT;
import static org.apache.flink.table.api.DataTypes.BOOLEAN;
import static org.apache.flink.table.api.DataTypes.DOUBLE;
import static org.apache.flink.table.api.DataTypes.FIELD;
import static org.apache.flink.table.api.DataTypes.MAP;
import static org.apache.flink.table.api.DataTypes.ROW;
import static org.apache.flink.table.api.DataTypes.STRING;
import static org.apache.flink.table.api.DataTypes.TIMESTAMP;
import static org.apache.flink.table.api.DataTypes.TIMESTAMP_LTZ;

import io.volstream.row.Field;
import io.volstream.row.ForecastRow;
import io.volstream.row.PlainRefusal;
import io.volstream.row.PlainValues;
import io.volstream.settings.Times;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** The function's own columns. Flink puts those of the partition before them. */
final class ResultRows {
  /** The forecast's fields but for its key. The reason and the message of a reject follow them. */
  private static final List<Field> FIELDS = Field.of(ForecastRow.class).stream().skip(1).toList();

  private ResultRows() {}

  static DataType type(boolean zoned) {
    List<DataTypes.Field> columns = new ArrayList<>();
    for (Field field : FIELDS) {
      DataType type =
          switch (field.type()) {
            case TIME -> zoned ? TIMESTAMP_LTZ(6) : TIMESTAMP(6);
            case WHOLE -> BIGINT();
            case FLAG -> BOOLEAN();
            case EXTRAS -> MAP(STRING(), DOUBLE());
            default -> DOUBLE();
          };
      columns.add(FIELD(field.name(), type));
    }
    columns.addAll(List.of(FIELD("reason", STRING()), FIELD("message", STRING())));
    return ROW(columns);
  }

  static Row forecast(ForecastRow forecast, boolean zoned) {
    Row row = new Row(FIELDS.size() + 2);
    row.setField(0, time(forecast.time(), zoned));
    for (int i = 1; i < FIELDS.size(); i++) {
      row.setField(i, FIELDS.get(i).value(forecast));
    }
    return row;
  }

  /** A reject repeats the input's time and value, unless they are absent or out of range. */
  static Row reject(PlainRefusal why, @Nullable Long time, @Nullable Double value, boolean zoned) {
    Row input =
        Row.of(
            time != null && Times.isInRange(time) ? time(time, zoned) : null,
            null,
            value == null ? null : orNull(value));
    return Row.join(
        input, new Row(FIELDS.size() - input.getArity()), Row.of(why.reason(), why.message()));
  }

  private static Object time(long micros, boolean zoned) {
    Instant time = PlainValues.instant(micros);
    return zoned ? time : LocalDateTime.ofInstant(time, ZoneOffset.UTC);
  }
}
