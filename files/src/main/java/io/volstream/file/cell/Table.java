package io.volstream.file.cell;

import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import java.io.IOException;
import java.util.List;

/** A file as rows of cells, whatever they mean. */
public abstract class Table {
  public final InputBytes bytes;

  /** What a row's number counts, for messages. */
  public final String unit;

  protected Table(InputBytes bytes, String unit) {
    this.bytes = bytes;
    this.unit = unit;
  }

  /** The format, in words. */
  public abstract String describe();

  /** All rows; see {@link InputBytes#stream}. */
  public abstract Rows all() throws IOException;

  /** The first rows. Unlike {@link #all}, this may be called repeatedly on a pipe too. */
  public Rows head() throws IOException {
    return all();
  }

  /** The columns, if the format names them apart from the rows. */
  public List<Heading> headings() {
    return List.of();
  }

  /** The character between cells, or 0 for a format whose cells cannot shift. */
  public char separator() {
    return 0;
  }

  /** An error that cites a row. */
  public InputException refusal(long line, String cause) {
    return new InputException(place(line) + ": " + cause);
  }

  public String place(long line) {
    return bytes.name() + ", " + unit + " " + line;
  }
}
