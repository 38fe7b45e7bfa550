package io.volstream.sql;

import io.volstream.row.PlainValues;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.StringJoiner;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.functions.TableSemantics;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.types.ColumnList;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** The columns of a call's table that hold the key, the time and the value. */
final class InputColumns implements Serializable {
  private static final long serialVersionUID = 1;

  private final RowType table;
  private final int[] key;
  private final int time;
  private final int value;

  /** Throws a {@link ValidationException} for a column that is absent or of another type. */
  InputColumns(CallContext call) {
    TableSemantics semantics = call.getTableSemantics(SqlSignature.TABLE).orElseThrow();
    table = (RowType) semantics.dataType().getLogicalType();
    key = semantics.partitionByColumns();
    time = named(call, SqlSignature.TIME, SqlSignature.TIME_COLUMN);
    value = named(call, SqlSignature.VALUE, SqlSignature.VALUE_COLUMN);
    for (int column : key) {
      LogicalType type = table.getTypeAt(column);
      require(
          column,
          type.isAnyOf(LogicalTypeFamily.CHARACTER_STRING, LogicalTypeFamily.EXACT_NUMERIC)
              || type.isAnyOf(LogicalTypeRoot.BOOLEAN, LogicalTypeRoot.DATE),
          "PARTITION BY needs a string, an exact number, a BOOLEAN or a DATE");
    }
    require(
        time,
        isZoned()
            || table
                .getTypeAt(time)
                .isAnyOf(LogicalTypeRoot.TIMESTAMP_WITHOUT_TIME_ZONE, LogicalTypeRoot.DATE),
        "time_column needs a TIMESTAMP, TIMESTAMP_LTZ or DATE. TO_TIMESTAMP_LTZ makes one of a number or a string");
    require(
        value, table.getTypeAt(value).is(LogicalTypeFamily.NUMERIC), "value_column needs a number");
  }

  private int named(CallContext call, int position, String argument) {
    List<String> names =
        call.getArgumentValue(position, ColumnList.class)
            .map(ColumnList::getNames)
            .orElse(List.of());
    if (names.size() != 1) {
      throw new ValidationException(
          argument + " must name one column, as in DESCRIPTOR(my_column)");
    }
    int column = table.getFieldIndex(names.get(0));
    if (column < 0) {
      throw absent(argument, names.get(0));
    }
    return column;
  }

  ValidationException absent(String user, String column) {
    return new ValidationException(
        "%s needs the column '%s', but the table has only %s"
            .formatted(user, column, table.getFieldNames()));
  }

  void require(int column, boolean met, String need) {
    if (!met) {
      throw new ValidationException(
          "the column '%s' is %s, but %s"
              .formatted(name(column), table.getTypeAt(column).asSummaryString(), need));
    }
  }

  RowType table() {
    return table;
  }

  /** Whether the times are instants. The others are read and written as if they were in UTC. */
  boolean isZoned() {
    return table.getTypeAt(time).is(LogicalTypeRoot.TIMESTAMP_WITH_LOCAL_TIME_ZONE);
  }

  /** The name of one of these columns that is NULL in a row, or null if none is. */
  @Nullable String lacking(Row row) {
    for (int column : key) {
      if (row.getField(column) == null) {
        return name(column);
      }
    }
    return row.getField(time) == null
        ? name(time)
        : row.getField(value) == null ? name(value) : null;
  }

  /** The partition's values, with a slash between them. */
  String key(Row row) {
    StringJoiner text = new StringJoiner("/");
    for (int column : key) {
      text.add(String.valueOf(row.getField(column)));
    }
    return text.toString();
  }

  /** In microseconds since 1970. */
  @Nullable Long time(Row row) {
    Object cell = row.getField(time);
    if (cell instanceof LocalDate date) {
      return PlainValues.micros(date.atStartOfDay().toInstant(ZoneOffset.UTC));
    }
    if (cell instanceof LocalDateTime local) {
      return PlainValues.micros(local.toInstant(ZoneOffset.UTC));
    }
    return cell instanceof Instant instant ? PlainValues.micros(instant) : null;
  }

  @Nullable Double value(Row row) {
    return row.getField(value) instanceof Number number ? number.doubleValue() : null;
  }

  private String name(int column) {
    return table.getFields().get(column).getName();
  }
}
