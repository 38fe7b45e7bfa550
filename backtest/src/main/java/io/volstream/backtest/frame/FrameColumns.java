package io.volstream.backtest.frame;

import io.volstream.backtest.ExtraColumns;
import io.volstream.row.Field;
import io.volstream.row.FlatRow;
import io.volstream.row.OutputRow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Rows as columns by name, each a primitive array or {@link Texts}. A map of figures becomes a
 * column for each, with NaN where a row lacks it.
 */
public final class FrameColumns {
  /** A column of text: the different texts, and each row's index among them. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are only copied.
  public record Texts(int[] codes, String[] texts) {}

  private final List<? extends OutputRow> rows;
  private final Map<String, Object> columns = new LinkedHashMap<>();

  private FrameColumns(List<? extends OutputRow> rows) {
    this.rows = rows;
  }

  /** The columns of those rows that are of a kind. */
  static Map<String, Object> of(
      Class<? extends OutputRow> kind, List<? extends OutputRow> rows, List<String> extras) {
    FrameColumns frame = new FrameColumns(rows.stream().filter(kind::isInstance).toList());
    for (Field field : Field.of(kind)) {
      if (field.type() == Field.Type.EXTRAS) {
        frame.addExtras(extras);
      } else if (Map.class.isAssignableFrom(field.javaType())) {
        frame.addFigures(field);
      } else {
        frame.columns.put(field.name(), frame.column(field));
      }
    }
    return frame.columns;
  }

  private Object column(Field field) {
    Class<?> type = field.javaType();
    if (type == long.class || type == int.class) {
      return rows.stream().mapToLong(field::whole).toArray();
    } else if (type == double.class) {
      return rows.stream().mapToDouble(field::number).toArray();
    } else if (type == Double.class) {
      return rows.stream()
          .mapToDouble(row -> field.value(row) instanceof Double number ? number : Double.NaN)
          .toArray();
    }
    return type == boolean.class ? flags(field) : texts(field);
  }

  private boolean[] flags(Field field) {
    boolean[] flags = new boolean[rows.size()];
    for (int row = 0; row < flags.length; row++) {
      flags[row] = field.flag(rows.get(row));
    }
    return flags;
  }

  /** A list becomes one text, with a line for each of its items. */
  private Texts texts(Field field) {
    Map<String, Integer> seen = new LinkedHashMap<>();
    int[] codes = new int[rows.size()];
    for (int row = 0; row < codes.length; row++) {
      Object value = field.value(rows.get(row));
      String text =
          value instanceof List<?> lines
              ? lines.stream().map(String::valueOf).collect(Collectors.joining("\n"))
              : String.valueOf(value);
      codes[row] = seen.computeIfAbsent(text, any -> seen.size());
    }
    return new Texts(codes, seen.keySet().toArray(String[]::new));
  }

  private void addExtras(List<String> names) {
    ExtraColumns order = new ExtraColumns(names);
    double[][] extras = names.stream().map(this::figures).toArray(double[][]::new);
    for (int row = 0; row < rows.size(); row++) {
      double[] cells = order.of(((FlatRow) rows.get(row)).extras());
      for (int column = 0; column < cells.length; column++) {
        extras[column][row] = cells[column];
      }
    }
  }

  private void addFigures(Field field) {
    for (int row = 0; row < rows.size(); row++) {
      Map<?, ?> own = (Map<?, ?>) Objects.requireNonNull(field.value(rows.get(row)));
      for (Map.Entry<?, ?> figure : own.entrySet()) {
        figures((String) figure.getKey())[row] = (Double) figure.getValue();
      }
    }
  }

  /** The column of this name, which is NaN at first. */
  private double[] figures(String name) {
    return (double[])
        columns.computeIfAbsent(
            name, any -> DoubleStream.generate(() -> Double.NaN).limit(rows.size()).toArray());
  }
}
