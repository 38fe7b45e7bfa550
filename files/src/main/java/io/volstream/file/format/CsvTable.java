package io.volstream.file.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldModifier;
import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** CSV, with any of the {@link Separator}s. */
public final class CsvTable extends Table {
  private static final int MOST_CELL_CHARS = 100_000;
  private static final int MOST_COLUMNS = 20_000;

  /** Blanks within quotes belong to the cell. */
  private static final FieldModifier TRIM =
      new FieldModifier() {
        @Override
        public String modify(long line, int column, boolean quoted, String field) {
          return quoted ? field : field.trim();
        }
      };

  /** What stands between the cells, in order of preference where several fit equally well. */
  public enum Separator {
    TAB('\t', "tab-separated"),
    SEMICOLON(';', "semicolon-separated"),
    BAR('|', "bar-separated"),
    COMMA(',', "comma-separated"),
    BLANKS(' ', "blank-separated"),
    NONE('\037', "one column");

    final char mark;
    private final String words;

    Separator(char mark, String words) {
      this.mark = mark;
      this.words = words;
    }
  }

  private final Text text;
  private final Separator separator;

  public CsvTable(Text text, Separator separator) {
    super(text.bytes(), "line");
    this.text = text;
    this.separator = separator;
  }

  @Override
  public String describe() {
    return text.describe(separator.words);
  }

  @Override
  public char separator() {
    return separator.mark;
  }

  @Override
  public Rows head() {
    return rows(new StringReader(text.head()));
  }

  @Override
  public Rows all() throws IOException {
    return rows(text.open());
  }

  Rows rows(Reader reader) {
    boolean blanks = separator == Separator.BLANKS;
    Iterator<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator.mark)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(!blanks)
            .build(
                CsvRecordHandler.of(
                    limits ->
                        limits
                            .maxFields(MOST_COLUMNS)
                            .maxFieldSize(MOST_CELL_CHARS)
                            .fieldModifier(TRIM)),
                reader)
            .iterator();
    return Rows.of(() -> next(records));
  }

  private @Nullable Row next(Iterator<CsvRecord> records) throws IOException {
    try {
      if (!records.hasNext()) {
        return null;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw refusal(
          NumberUtils.toLong(StringUtils.getDigits(e.getMessage()), 1),
          "not valid CSV; look for a stray quotation mark or an endless line");
    }
    CsvRecord record = records.next();
    List<Cell> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      String field = record.getField(i);
      if (separator == Separator.BLANKS) {
        Stream.of(StringUtils.split(field, '\t')).map(Cell.Text::new).forEach(cells::add);
      } else {
        cells.add(new Cell.Text(field));
      }
    }
    return new Row(record.getStartingLineNumber(), cells);
  }
}
