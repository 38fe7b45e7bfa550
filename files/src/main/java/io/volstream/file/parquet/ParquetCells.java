package io.volstream.file.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.volstream.file.cell.Cell;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Parquet's types as cells. */
final class ParquetCells {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  /** The decimal places of a second in pandas' durations. */
  private static final Map<String, Integer> DURATIONS =
      Map.of("timedelta64[s]", 0, "timedelta64[ms]", 3, "timedelta64[us]", 6, "timedelta64[ns]", 9);

  private ParquetCells() {}

  /** What gives the cell of a column's current value, which is not null. */
  static Function<ColumnReader, Cell> of(PrimitiveType type, String pandasType) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation number && !number.isSigned();
    LongFunction<Cell> whole = unsigned ? ParquetCells::unsigned : whole(meaning, pandasType);
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> column -> new Cell.Text(String.valueOf(column.getBoolean()));
      case DOUBLE -> column -> new Cell.Numeric(column.getDouble());
      // Its shortest decimal is what was meant: 101.23, and not 101.2300033569336.
      case FLOAT ->
          column ->
              new Cell.Numeric(Double.valueOf(NumberOutput.toString(column.getFloat(), true)));
      case INT32 ->
          column ->
              whole.apply(
                  unsigned ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger());
      case INT64 -> column -> whole.apply(column.getLong());
      case INT96 -> column -> julian(NanoTime.fromBinary(column.getBinary()));
      case BINARY, FIXED_LEN_BYTE_ARRAY -> column -> binary(type, column.getBinary());
    };
  }

  private static Cell binary(PrimitiveType type, Binary value) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new Cell.Numeric(new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
    }
    if (meaning instanceof UUIDLogicalTypeAnnotation) {
      return new Cell.Text(type.stringifier().stringify(value));
    }
    return type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY
        ? new Cell.Text(value.toStringUsingUTF8())
        : Cell.Text.OTHER;
  }

  private static LongFunction<Cell> whole(
      @Nullable LogicalTypeAnnotation meaning, String pandasType) {
    if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      return count ->
          new Cell.Time(Cell.Type.DATE, micros(count, stamp.getUnit()), stamp.isAdjustedToUTC());
    }
    if (meaning instanceof TimeLogicalTypeAnnotation clock) {
      return count -> new Cell.Time(Cell.Type.CLOCK, micros(count, clock.getUnit()), false);
    }
    if (meaning instanceof DateLogicalTypeAnnotation || pandasType.equals("period[D]")) {
      return ParquetCells::date;
    }
    if (pandasType.equals("period[M]")) {
      return months -> date(LocalDate.EPOCH.plusMonths(months).toEpochDay());
    }
    if (pandasType.startsWith("period[")) {
      return count -> new Cell.Text(pandasType);
    }
    int scale =
        meaning instanceof DecimalLogicalTypeAnnotation decimal
            ? decimal.getScale()
            : DURATIONS.getOrDefault(pandasType, 0);
    return scale > 0
        ? digits -> new Cell.Numeric(BigDecimal.valueOf(digits, scale))
        : Cell.Numeric::new;
  }

  private static Cell unsigned(long bits) {
    return bits < 0
        ? new Cell.Numeric(new BigInteger(Long.toUnsignedString(bits)))
        : new Cell.Numeric(bits);
  }

  private static Cell date(long days) {
    return new Cell.Time(Cell.Type.DATE, TimeUnit.DAYS.toMicros(days), false);
  }

  private static long micros(long count, LogicalTypeAnnotation.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> TimeUnit.MILLISECONDS.toMicros(count);
      case MICROS -> count;
      case NANOS -> Math.floorDiv(count, 1000);
    };
  }

  /** Spark's and Impala's form of a time. */
  private static Cell julian(NanoTime time) {
    long day = TimeUnit.DAYS.toMicros(time.getJulianDay() - JULIAN_DAY_OF_1970);
    return new Cell.Time(Cell.Type.DATE, day + time.getTimeOfDayNanos() / 1000, true);
  }
}
