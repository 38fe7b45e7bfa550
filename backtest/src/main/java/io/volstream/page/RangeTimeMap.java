package io.volstream.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.radar.CellKey;
import io.volstream.row.DwellRow;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One radar's statistic over its threshold, by range and time, in bounded memory. A pixel stands
 * for a power of two of cells and of dwells, and has their largest value. So no detection is lost,
 * and the map does not depend on the order of the records.
 */
public final class RangeTimeMap {
  /** The most radars that a page has a map of. */
  public static final int MOST_RADARS = 16;

  private static final int MOST_ROWS = 256;
  private static final int MOST_COLUMNS = 512;

  private record Peak(double ratio, int cell) {
    /** Of equal peaks, the nearer cell's. */
    Peak max(Peak other) {
      return ratio > other.ratio || (ratio == other.ratio && cell < other.cell) ? this : other;
    }
  }

  private static final class Slice {
    long time = Long.MAX_VALUE;
    Map<Integer, Double> ratios = new HashMap<>();
  }

  private final String radar;
  private NavigableMap<Integer, Peak> rows = new TreeMap<>();
  private NavigableMap<Long, Slice> columns = new TreeMap<>();
  private int cellShift;
  private int dwellShift;

  public RangeTimeMap(String radar) {
    this.radar = radar;
  }

  public void add(int cell, DwellRow dwell) {
    double ratio = dwell.statistic() / dwell.threshold();
    rows.merge(cell >> cellShift, new Peak(ratio, cell), Peak::max);
    Slice column =
        columns.computeIfAbsent((dwell.sequence() - 1) >> dwellShift, unused -> new Slice());
    column.time = Math.min(column.time, dwell.time());
    column.ratios.merge(cell >> cellShift, ratio, Math::max);
    while (rows.size() > MOST_ROWS) {
      halveRows();
    }
    while (columns.size() > MOST_COLUMNS) {
      halveColumns();
    }
  }

  /**
   * As {@link #add}, but keeps only the last so many dwells, and starts anew when the radar does.
   */
  public void follow(int cell, DwellRow dwell, int kept) {
    if (!columns.isEmpty()
        && dwell.sequence() <= columns.lastKey()
        && dwell.time() > columns.lastEntry().getValue().time) {
      columns.clear();
    }
    add(cell, dwell);
    while (columns.size() > kept) {
      columns.pollFirstEntry();
    }
  }

  private void halveRows() {
    cellShift++;
    NavigableMap<Integer, Peak> finer = rows;
    rows = new TreeMap<>();
    finer.forEach((row, peak) -> rows.merge(row >> 1, peak, Peak::max));
    for (Slice column : columns.values()) {
      column.ratios =
          column.ratios.entrySet().stream()
              .collect(
                  Collectors.toMap(
                      row -> row.getKey() >> 1, Map.Entry::getValue, Math::max, HashMap::new));
    }
  }

  private void halveColumns() {
    dwellShift++;
    NavigableMap<Long, Slice> finer = columns;
    columns = new TreeMap<>();
    finer.forEach(
        (index, part) -> {
          Slice column = columns.computeIfAbsent(index >> 1, unused -> new Slice());
          column.time = Math.min(column.time, part.time);
          part.ratios.forEach((row, ratio) -> column.ratios.merge(row, ratio, Math::max));
        });
  }

  /** The ratios are percentages, rounded up so that exactly the detections are over 100. */
  public ObjectNode toJson() {
    ObjectNode node =
        PageData.object()
            .put("radar", radar)
            .put("cellStep", 1 << cellShift)
            .put("dwellStep", 1L << dwellShift);
    ArrayNode cells = node.putArray("cells");
    ArrayNode keys = node.putArray("keys");
    rows.forEach(
        (row, peak) -> {
          cells.add(row << cellShift);
          keys.add(new CellKey(radar, peak.cell).text());
        });
    ArrayNode times = node.putArray("times");
    ArrayNode percents = node.putArray("percents");
    for (Slice column : columns.values()) {
      times.add((double) column.time / 1000);
      ArrayNode values = percents.addArray();
      rows.keySet()
          .forEach(row -> values.add((int) Math.ceil(100 * column.ratios.getOrDefault(row, 0.0))));
    }
    return node;
  }
}
