package io.volstream.backtest;

import io.volstream.row.Extras;
import java.util.Arrays;
import java.util.List;

/** Puts rows' extras in the order of a table's columns. For one thread. */
public final class ExtraColumns {
  private final List<String> columns;
  private final double[] cells;

  /** The names of the last row's extras, and each column's index among them. */
  private List<String> lastNames = List.of();

  private final int[] slots;

  public ExtraColumns(List<String> columns) {
    this.columns = columns;
    cells = new double[columns.size()];
    slots = new int[columns.size()];
    Arrays.fill(slots, -1);
  }

  /** NaN where the row lacks a figure. The next call overwrites the array. */
  public double[] of(Extras extras) {
    if (!extras.names().equals(lastNames)) {
      lastNames = extras.names();
      Arrays.setAll(slots, column -> lastNames.indexOf(columns.get(column)));
    }
    for (int column = 0; column < cells.length; column++) {
      cells[column] = slots[column] < 0 ? Double.NaN : extras.values()[slots[column]];
    }
    return cells;
  }
}
