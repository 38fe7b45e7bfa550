package io.volstream.backtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.backtest.score.KeyColumn;
import io.volstream.row.DwellRow;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Counts the line detector's rows, in all and by cell. */
final class DwellCounts {
  private static final int LISTED = 10;

  private final Cell total = new Cell();
  private final Map<String, Cell> cells = new HashMap<>();

  private static final class Cell {
    long dwells;
    long detected;
    long undecided;

    void add(DwellRow row) {
      dwells++;
      undecided += row.decided() ? 0 : 1;
      detected += row.detected() ? 1 : 0;
    }

    void addTo(ObjectNode node) {
      node.put("dwells", dwells).put("dwellDetections", detected).put("undecidedDwells", undecided);
    }
  }

  void add(DwellRow row) {
    total.add(row);
    cells.computeIfAbsent(row.key(), unused -> new Cell()).add(row);
  }

  /** Adds to the totals and to the keys of {@code summary.json}. */
  void addTo(ObjectNode root, ObjectNode keys) {
    total.addTo(root);
    keys.properties()
        .forEach(
            key -> cells.getOrDefault(key.getKey(), new Cell()).addTo((ObjectNode) key.getValue()));
  }

  /** The cells with the most detections, and the totals. */
  List<String> describe() {
    if (total.dwells == 0) {
      return List.of("No dwell is complete: a cell needs dwell.pulses pulses");
    }
    Stream<String> most =
        cells.entrySet().stream()
            .filter(cell -> cell.getValue().detected > 0)
            .sorted(
                Comparator.<Map.Entry<String, Cell>>comparingLong(cell -> -cell.getValue().detected)
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(LISTED)
            .map(
                cell ->
                    String.format(
                        Locale.ROOT,
                        "%s: a line in %,d of %,d dwells",
                        KeyColumn.whole(cell.getKey()),
                        cell.getValue().detected,
                        cell.getValue().dwells));
    return Stream.concat(
            most,
            Stream.of(
                String.format(
                    Locale.ROOT,
                    "%,d dwells: %,d with a line, %,d without a decision",
                    total.dwells,
                    total.detected,
                    total.undecided)))
        .toList();
  }
}
