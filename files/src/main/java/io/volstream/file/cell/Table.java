package io.volstream.file.cell;

import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import java.io.Closeable;
import java.io.IOException;

/** A file as rows of text, whatever they mean. */
public interface Table extends Closeable {
  InputBytes bytes();

  /** The format, in words. */
  String describe();

  /** The first rows. Unlike {@link #all}, this may be called repeatedly on a pipe too. */
  Rows head() throws IOException;

  /** All rows; see {@link InputBytes#stream}. */
  Rows all() throws IOException;

  /** How many of the first rows name the columns, if the format says so; otherwise 0. */
  default int headerRows() {
    return 0;
  }

  /** What a row's number counts, for messages. */
  default String unit() {
    return "line";
  }

  /** An error that cites a row. */
  default InputException refusal(Row row, String cause) {
    return new InputException(place(row) + ": " + cause);
  }

  /** The file and a row's number in it, for messages. */
  default String place(Row row) {
    return bytes().name() + ", " + unit() + " " + row.line();
  }

  /** The character between cells, or 0 for a format whose cells cannot shift. */
  default char separator() {
    return 0;
  }

  @Override
  default void close() throws IOException {}
}
