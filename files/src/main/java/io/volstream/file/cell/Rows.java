package io.volstream.file.cell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over a table. */
public interface Rows {
  /** The next row that is not blank, or null after the last. */
  @Nullable Row next() throws IOException;

  default List<Row> take(int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Row row; rows.size() < most && (row = next()) != null; ) {
      rows.add(row);
    }
    return rows;
  }
}
