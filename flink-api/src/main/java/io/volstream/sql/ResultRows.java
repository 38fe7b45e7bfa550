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

import io.volstream.row.ForecastRow;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.row.PlainRefusal;
import io.volstream.row.PlainValues;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** The function's own columns. Flink puts those of the partition before them. */
final class ResultRows {
  /** The columns from {@code imag} to {@code extras}, which are NULL in a reject. */
  private static final int FORECAST_ONLY = 12;

  private ResultRows() {}

  static DataType type(boolean zoned) {
    return ROW(
        FIELD("time", zoned ? TIMESTAMP_LTZ(6) : TIMESTAMP(6)),
        FIELD("sequence", BIGINT()),
        FIELD("value", DOUBLE()),
        FIELD("imag", DOUBLE()),
        FIELD("mean", DOUBLE()),
        FIELD("deviation", DOUBLE()),
        FIELD("volatility", DOUBLE()),
        FIELD("threshold", DOUBLE()),
        FIELD("pValue", DOUBLE()),
        FIELD("detected", BOOLEAN()),
        FIELD("nextMean", DOUBLE()),
        FIELD("nextVolatility", DOUBLE()),
        FIELD("nextThreshold", DOUBLE()),
        FIELD("modelVersion", BIGINT()),
        FIELD("extras", MAP(STRING(), DOUBLE())),
        FIELD("reason", STRING()),
        FIELD("message", STRING()));
  }

  static Row forecast(ForecastRow row, boolean zoned) {
    return Row.of(
        time(row.time(), zoned),
        row.sequence(),
        row.value(),
        row.imag(),
        orNull(row.mean()),
        orNull(row.deviation()),
        orNull(row.volatility()),
        orNull(row.threshold()),
        orNull(row.pValue()),
        row.detected(),
        orNull(row.nextMean()),
        orNull(row.nextVolatility()),
        orNull(row.nextThreshold()),
        row.modelVersion(),
        row.extras().toMap(),
        null,
        null);
  }

  /** A reject repeats the input's time and value, unless they are absent or out of range. */
  static Row reject(PlainRefusal why, @Nullable Long time, @Nullable Double value, boolean zoned) {
    Row input =
        Row.of(
            time != null && InputCheck.isInRange(time) ? time(time, zoned) : null,
            null,
            value == null ? null : orNull(value));
    return Row.join(input, new Row(FORECAST_ONLY), Row.of(why.reason(), why.message()));
  }

  private static Object time(long micros, boolean zoned) {
    Instant time = PlainValues.instant(micros);
    return zoned ? time : LocalDateTime.ofInstant(time, ZoneOffset.UTC);
  }
}
