package io.volstream.file.layout;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.CellType;
import io.volstream.file.cell.NumberText;
import io.volstream.file.cell.Row;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column, and its first cells.
 *
 * @param name empty if it has none
 * @param label its ticker in a second header row, or empty
 * @param type the most common type of its cells, gaps aside
 */
public record Column(int index, String name, String label, CellType type, List<String> cells) {
  static Column of(int index, String name, String label, List<Row> rows) {
    List<String> cells = rows.stream().map(row -> row.cell(index)).toList();
    return new Column(index, name, label, usualType(cells), cells);
  }

  private static CellType usualType(List<String> cells) {
    int[] counts = new int[CellType.values().length];
    List<CellType> types = List.of(CellType.values());
    cells.stream()
        .filter(cell -> !NumberText.isGap(cell))
        .limit(50)
        .forEach(cell -> counts[types.indexOf(CellType.of(cell))]++);
    return Collections.max(types, Comparator.comparingInt(type -> counts[types.indexOf(type)]));
  }

  Column named(String other) {
    return new Column(index, other, label, type, cells);
  }

  /** The name, or else the number from 1. */
  String title() {
    return name.isEmpty() ? String.valueOf(index + 1) : name;
  }

  /** The quoted name, or else "column 3". */
  public String describe() {
    return name.isEmpty() ? "column " + title() : Words.quoted(name);
  }

  static String list(List<Column> columns) {
    return Words.list(columns.stream().map(Column::title).distinct().toList());
  }

  Stream<String> filled() {
    return cells.stream().filter(cell -> !NumberText.isGap(cell));
  }

  /** Whether over 90% of the filled cells match; the rest may be footnotes. */
  boolean matches(Pattern pattern) {
    long all = filled().count();
    return all > 0 && filled().filter(pattern.asMatchPredicate()).count() > 0.9 * all;
  }

  /** A cell as a number, or NaN; for guesses only, since the decimal mark is not yet known. */
  double roughly(int row) {
    Double number = NumberText.parse(cells.get(row), Decimal.POINT);
    return number != null
        ? number
        : requireNonNullElse(NumberText.parse(cells.get(row), Decimal.COMMA), Double.NaN);
  }

  /** Whether it has a number other than 0. */
  boolean isInUse() {
    return IntStream.range(0, cells.size()).anyMatch(row -> Math.abs(roughly(row)) > 0);
  }

  /** Whether it numbers the rows, from 0 or 1. */
  boolean isCounter() {
    int first = !cells.isEmpty() && cells.get(0).equals("1") ? 1 : 0;
    return cells.size() > 2
        && IntStream.range(0, cells.size())
            .allMatch(row -> cells.get(row).equals(String.valueOf(first + row)));
  }

  boolean repeats() {
    return 2 * cells.stream().distinct().count() <= cells.size();
  }
}
