package io.volstream.row;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A row's optional figures.
 *
 * @param names sorted, and shared by all rows of the same settings
 * @param values NaN where this row lacks the figure; never changed
 */
@SuppressWarnings("ArrayRecordComponent") // It spares each sample a map.
public record Extras(List<String> names, double[] values) {
  public static Extras of(SortedMap<String, ?> figures) {
    return new Extras(
        List.copyOf(figures.keySet()),
        figures.values().stream().mapToDouble(Double.class::cast).toArray());
  }

  public double get(String name, double otherwise) {
    int slot = names.indexOf(name);
    return slot < 0 || Double.isNaN(values[slot]) ? otherwise : values[slot];
  }

  /** The figures that this row has. */
  public SortedMap<String, Double> toMap() {
    SortedMap<String, Double> figures = new TreeMap<>();
    for (int slot = 0; slot < values.length; slot++) {
      if (!Double.isNaN(values[slot])) {
        figures.put(names.get(slot), values[slot]);
      }
    }
    return figures;
  }
}
