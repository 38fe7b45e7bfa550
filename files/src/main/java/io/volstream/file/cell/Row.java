package io.volstream.file.cell;

import java.util.List;
import java.util.stream.Stream;

/**
 * A row of a table that is not blank.
 *
 * @param line its last line in the file, from 1
 */
public record Row(long line, List<String> cells) {
  /** A cell, which is empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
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

  public String text() {
    return String.join(" ", cells).strip();
  }

  /** Whether it names the columns key, time and value, in any order and letter case. */
  public boolean isCleanHeader() {
    return Stream.of("key", "time", "value")
        .allMatch(name -> cells.stream().anyMatch(name::equalsIgnoreCase));
  }
}
