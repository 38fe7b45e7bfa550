package io.volstream.file.format;

import com.univocity.parsers.common.TextParsingException;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.format.Separator.StrayQuotes;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** CSV, with any of the {@link Separator}s. */
public final class DelimitedTable implements Table {
  private final Text text;
  private final Separator separator;
  private final StrayQuotes quotes;

  public DelimitedTable(Text text, Separator separator, StrayQuotes quotes) {
    this.text = text;
    this.separator = separator;
    this.quotes = quotes;
  }

  @Override
  public InputBytes bytes() {
    return text.bytes();
  }

  @Override
  public String describe() {
    return text.describe(separator.words);
  }

  @Override
  public char separator() {
    return separator.mark();
  }

  @Override
  public Rows head() {
    return rows(new StringReader(text.head()));
  }

  @Override
  public Rows all() throws IOException {
    return rows(text.open());
  }

  private Rows rows(Reader reader) {
    Rows rows = separator.split(reader, quotes);
    return () -> {
      try {
        return rows.next();
      } catch (TextParsingException e) {
        if (ExceptionUtils.getRootCause(e) instanceof IOException cause) {
          throw cause;
        }
        throw new InputException(
            "%s, line %d: not valid CSV; look for a stray quotation mark or an endless line"
                .formatted(bytes().name(), e.getLineIndex() + 1));
      }
    };
  }
}
