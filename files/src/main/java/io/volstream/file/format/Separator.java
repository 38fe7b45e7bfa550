package io.volstream.file.format;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What stands between the cells of a line, in order of preference where several fit equally well.
 */
public enum Separator {
  TAB('\t', "tab-separated"),
  SEMICOLON(';', "semicolon-separated"),
  BAR('|', "bar-separated"),
  COMMA(',', "comma-separated"),
  BLANKS(' ', "blank-separated"),
  NONE('\037', "one column");

  private static final int MAX_CELL_CHARS = 100_000;
  private static final int MAX_COLUMNS = 20_000;

  private static final int FIRST_ROWS = 100;

  /** What becomes of a cell such as {@code "A" B}, which goes on after its closing quote. */
  public enum StrayQuotes {
    REFUSED,
    KEPT
  }

  private final char mark;
  final String words;

  Separator(char mark, String words) {
    this.mark = mark;
    this.words = words;
  }

  public char mark() {
    return mark;
  }

  /**
   * The separator with which one of the first rows {@linkplain Row#isCleanHeader is the header}.
   */
  public static Optional<Separator> ofCleanHeader(String text) throws IOException {
    for (Separator separator : List.of(TAB, SEMICOLON, BAR, COMMA)) {
      if (separator.firstRows(text, StrayQuotes.KEPT).stream().anyMatch(Row::isCleanHeader)) {
        return Optional.of(separator);
      }
    }
    return Optional.empty();
  }

  /** The first rows, or none if the text is no CSV with this separator. */
  public List<Row> firstRows(String text, StrayQuotes quotes) throws IOException {
    try {
      return split(new StringReader(text), quotes).take(FIRST_ROWS);
    } catch (TextParsingException e) {
      return List.of();
    }
  }

  /** Rows that throw {@link TextParsingException} where the text is no CSV. */
  Rows split(Reader text, StrayQuotes quotes) {
    CsvParserSettings dialect = new CsvParserSettings();
    dialect.getFormat().setLineSeparator("\n");
    dialect.getFormat().setDelimiter(mark);
    dialect.setCommentProcessingEnabled(false);
    dialect.setNullValue("");
    dialect.setEmptyValue("");
    dialect.setUnescapedQuoteHandling(
        quotes == StrayQuotes.KEPT
            ? UnescapedQuoteHandling.STOP_AT_DELIMITER
            : UnescapedQuoteHandling.RAISE_ERROR);
    dialect.setMaxCharsPerColumn(MAX_CELL_CHARS);
    dialect.setMaxColumns(MAX_COLUMNS);
    dialect.setReadInputOnSeparateThread(false);
    dialect.setInputBufferSize(1 << 13);
    CsvParser parser = new CsvParser(dialect);
    parser.beginParsing(new LineFeeds(text, this == BLANKS ? ' ' : '\t'));
    return () -> {
      for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
        Row row = new Row(parser.getContext().currentLine(), listOf(cells));
        if (row.filledWidth() > 0) {
          return row;
        }
      }
      return null;
    };
  }

  private List<String> listOf(String[] cells) {
    List<String> list = Arrays.asList(cells);
    if (this == BLANKS) {
      list = new ArrayList<>(list);
      list.removeIf(String::isEmpty);
    }
    return list;
  }
}
