package io.volstream.file.cell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over a table. */
public interface Rows {
  /** The next row, or null after the last. */
  @Nullable Row next() throws IOException;

  /** These rows, less the blank ones. */
  static Rows of(Rows all) {
    return () -> all.first(row -> row.filledWidth() > 0);
  }

  /** Reads on to the first row that passes a test, and gives null if none does. */
  default @Nullable Row first(Predicate<Row> test) throws IOException {
    Row row = next();
    while (row != null && !test.test(row)) {
      row = next();
    }
    return row;
  }

  default List<Row> take(int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Row row; rows.size() < most && (row = next()) != null; ) {
      rows.add(row);
    }
    return rows;
  }
}
