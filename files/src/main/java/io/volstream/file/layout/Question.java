package io.volstream.file.layout;

import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.InputBytes;
import java.io.IOException;

/** A property of a table that is inferred from as many rows as it takes. */
interface Question {
  void see(Row row);

  /** Whether more rows are needed. */
  boolean isOpen();

  /**
   * Looks at the first rows and, while still undecided, at the rest, unless the file is a live
   * pipe.
   */
  default void ask(Layout layout) throws IOException {
    Table table = layout.table();
    InputBytes bytes = table.bytes();
    int enough = layout.columns().get(0).cells().size();
    read(layout.data(table.head()), enough);
    if (isOpen() && !bytes.isAllInHead() && !bytes.isLive() && !bytes.isWorkbook()) {
      bytes.makeRereadable();
      read(layout.data(table.all()), 0);
    }
  }

  private void read(Rows rows, int atLeast) throws IOException {
    Row row;
    for (long seen = 0; (seen < atLeast || isOpen()) && (row = rows.next()) != null; seen++) {
      see(row);
    }
  }
}
