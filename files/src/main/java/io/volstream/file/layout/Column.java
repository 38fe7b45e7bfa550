package io.volstream.file.layout;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
import io.volstream.file.cell.Row;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.Words;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column, and its first cells. */
public final class Column {
  static final Pattern WHOLE = Pattern.compile("-?\\d+");
  private static final int CELLS_FOR_TYPE = 50;

  public final int index;

  /** The most common type of its cells, gaps aside. */
  public final Cell.Type type;

  final Heading heading;
  final Name name;
  final List<Cell> cells;
  private double @Nullable [] numbers;

  Column(int index, Heading heading, List<Row> rows, FileSettings settings) {
    this.index = index;
    this.heading = heading;
    name = Name.of(heading.name());
    cells = rows.stream().map(row -> row.cell(index)).toList();
    List<Cell.Type> types =
        filled()
            .filter(cell -> !settings.isMissing(cell.text()))
            .limit(CELLS_FOR_TYPE)
            .map(Cell::type)
            .toList();
    type =
        Collections.max(
            List.of(Cell.Type.values()),
            Comparator.comparingInt(each -> Collections.frequency(types, each)));
  }

  /** The name, or else the number from 1. */
  String title() {
    return heading.path().isEmpty() ? String.valueOf(index + 1) : heading.path();
  }

  /** The quoted name, or else "column 3". */
  public String describe() {
    return heading.path().isEmpty() ? "column " + title() : Words.quoted(title());
  }

  static String list(Collection<Column> columns) {
    return Words.list(columns.stream().map(Column::title).distinct().toList());
  }

  /** Its key, in a table with a column for each. */
  public String key() {
    return heading.label().isEmpty() ? heading.path() : heading.label();
  }

  /** Whether it has this name or path, in any letter case. */
  boolean isNamed(String wanted) {
    return heading.name().equalsIgnoreCase(wanted) || heading.path().equalsIgnoreCase(wanted);
  }

  Stream<Cell> filled() {
    return cells.stream().filter(cell -> !cell.isGap());
  }

  /** Whether over 90% of the filled cells match; the rest may be footnotes. */
  boolean matches(Pattern pattern) {
    return filled().map(Cell::text).filter(pattern.asMatchPredicate()).count()
        > 0.9 * filled().count();
  }

  /** The cells as numbers or NaN, for guesses: the decimal mark is the one that reads more. */
  public double[] numbers() {
    if (numbers == null) {
      long point = filled().filter(cell -> cell.number(Decimal.POINT) != null).count();
      boolean comma =
          point < filled().count()
              && point < filled().filter(cell -> cell.number(Decimal.COMMA) != null).count();
      numbers =
          cells.stream()
              .map(cell -> cell.number(comma ? Decimal.COMMA : Decimal.POINT))
              .mapToDouble(number -> requireNonNullElse(number, Double.NaN))
              .toArray();
    }
    return numbers;
  }

  /** Whether it numbers the rows, from 0 or 1. */
  boolean isCounter() {
    return cells.size() > 2
        && cells.get(0).text().matches("[01]")
        && IntStream.range(0, cells.size()).allMatch(row -> numbers()[row] == numbers()[0] + row);
  }

  long distinct() {
    return cells.stream().distinct().count();
  }

  /** Whether it has one value, or keeps each for fifty rows or so. */
  public boolean isSteady() {
    return changes() <= cells.size() / 50;
  }

  long changes() {
    return IntStream.range(1, cells.size())
        .filter(row -> !cells.get(row).equals(cells.get(row - 1)))
        .count();
  }

  boolean repeats() {
    return 2 * distinct() <= cells.size();
  }
}
