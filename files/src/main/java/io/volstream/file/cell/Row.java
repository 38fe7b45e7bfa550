package io.volstream.file.cell;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A row of a table that is not blank.
 *
 * @param line its line in the file, from 1
 */
public record Row(long line, List<Cell> cells) {
  /** A cell, which is empty beyond the row's end. */
  public Cell cell(int column) {
    return column < cells.size() ? cells.get(column) : Cell.Text.EMPTY;
  }

  public int width() {
    return cells.size();
  }

  /** The width without empty cells at the end. */
  public int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The most common width; in a tie, the greater. */
  public static int usualWidth(List<Row> rows) {
    Map<Integer, Long> counts =
        rows.stream().collect(Collectors.groupingBy(Row::width, Collectors.counting()));
    return counts.keySet().stream()
        .max(
            Comparator.comparing((Integer width) -> counts.get(width))
                .thenComparing(width -> width))
        .orElse(0);
  }

  public List<String> texts() {
    return cells.stream().map(Cell::text).toList();
  }

  public String text() {
    return String.join(" ", texts()).strip();
  }

  /** Whether it has a number or a time. */
  public boolean isData() {
    return cells.stream().anyMatch(cell -> cell.type().isData());
  }

  /** Whether it has text, and neither a number nor a time. */
  public boolean isWords() {
    return !isData() && cells.stream().anyMatch(cell -> cell.type() == Cell.Type.TEXT);
  }

  public boolean isComment() {
    return cell(0).text().startsWith("#");
  }
}
