package io.volstream.file.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.volstream.file.output.TextBuffer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Gives typed values the text that they would have in CSV, without loss, so that one set of rules
 * reads every table. For one thread.
 */
final class CellTexts {
  /** The cell of a list, a map, or another value that no sample can use. */
  static final String OTHER = "[…]";

  private static final long MICROS_PER_DAY = 86_400_000_000L;
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  /** The decimal places of a second in pandas' durations. */
  private static final Map<String, Integer> DURATIONS =
      Map.of("timedelta64[s]", 0, "timedelta64[ms]", 3, "timedelta64[us]", 6, "timedelta64[ns]", 9);

  private final TextBuffer text = new TextBuffer();

  /** What gives the text of a column's current value, which is not null. */
  Function<ColumnReader, String> of(PrimitiveType type, String pandasType) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    int scale = meaning instanceof DecimalLogicalTypeAnnotation decimal ? decimal.getScale() : -1;
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> column -> String.valueOf(column.getBoolean());
      case DOUBLE -> column -> number(column.getDouble());
      // Its shortest digits are what was meant: 101.23, and not 101.2300033569336.
      case FLOAT ->
          column -> number(Double.parseDouble(NumberOutput.toString(column.getFloat(), true)));
      case INT32 -> {
        LongFunction<String> whole = whole(meaning, pandasType);
        yield column ->
            whole.apply(
                isUnsigned(meaning)
                    ? Integer.toUnsignedLong(column.getInteger())
                    : column.getInteger());
      }
      case INT64 -> {
        LongFunction<String> whole = whole(meaning, pandasType);
        yield column -> whole.apply(column.getLong());
      }
      case INT96 -> column -> julian(column.getBinary().toByteBuffer());
      case BINARY, FIXED_LEN_BYTE_ARRAY -> {
        if (scale >= 0) {
          yield column ->
              new BigDecimal(new BigInteger(column.getBinary().getBytes()), scale).toPlainString();
        }
        if (meaning instanceof UUIDLogicalTypeAnnotation) {
          yield column -> type.stringifier().stringify(column.getBinary());
        }
        yield type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY
            ? column -> column.getBinary().toStringUsingUTF8()
            : column -> {
              column.skip();
              return OTHER;
            };
      }
    };
  }

  private LongFunction<String> whole(@Nullable LogicalTypeAnnotation meaning, String pandasType) {
    if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      return count -> time(micros(count, stamp.getUnit()), stamp.isAdjustedToUTC());
    }
    if (meaning instanceof TimeLogicalTypeAnnotation clock) {
      return count -> time(micros(count, clock.getUnit()), false).substring("1970-01-01T".length());
    }
    if (meaning instanceof DateLogicalTypeAnnotation || pandasType.equals("period[D]")) {
      return days -> LocalDate.ofEpochDay(days).toString();
    }
    if (pandasType.equals("period[M]")) {
      return months -> LocalDate.EPOCH.plusMonths(months).toString();
    }
    if (pandasType.startsWith("period[")) {
      return count -> pandasType;
    }
    int scale =
        meaning instanceof DecimalLogicalTypeAnnotation decimal
            ? decimal.getScale()
            : DURATIONS.getOrDefault(pandasType, 0);
    if (scale > 0) {
      return digits -> BigDecimal.valueOf(digits, scale).toPlainString();
    }
    return isUnsigned(meaning) ? Long::toUnsignedString : Long::toString;
  }

  private static boolean isUnsigned(@Nullable LogicalTypeAnnotation meaning) {
    return meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
  }

  /** A column with gaps holds even dates and ids as doubles, so those keep their plain digits. */
  private String number(double number) {
    double size = Math.abs(number);
    if (size >= 1 && size < 1e15 && number == Math.rint(number)) {
      return Long.toString((long) number);
    }
    String digits = Double.isNaN(number) ? "NaN" : new String(text.number(number).take(), US_ASCII);
    return size >= 1e7 && size < 1e19 ? new BigDecimal(digits).toPlainString() : digits;
  }

  private static long micros(long count, TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> java.util.concurrent.TimeUnit.MILLISECONDS.toMicros(count);
      case MICROS -> count;
      case NANOS -> Math.floorDiv(count, 1000);
    };
  }

  /** Spark's and Impala's form: the nanoseconds of the day in UTC, and then the Julian day. */
  private String julian(ByteBuffer bytes) {
    long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
    return time((bytes.getInt() - JULIAN_DAY_OF_1970) * MICROS_PER_DAY + nanos / 1000, true);
  }

  /** A time without a zone has no Z, and so is read in {@code file.zone}. */
  private String time(long micros, boolean zoned) {
    byte[] bytes = text.time(micros).take();
    return new String(bytes, 0, bytes.length - (zoned ? 0 : 1), US_ASCII);
  }
}
