package io.volstream.file.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Writes rows of CSV, with line feeds, to a writer that the caller closes. */
public final class CsvOutput {
  /** An apostrophe is guarded too, so that {@link #unguard} can always restore the text. */
  private static final String FORMULA_STARTS = "=+-@\t\r'";

  /** A spreadsheet may also split at a semicolon or a tab, and start a formula there. */
  private static final QuoteStrategy QUOTES =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
          return StringUtils.containsAny(value, ';', '\t');
        }
      };

  private final CsvWriter csv;

  public CsvOutput(Writer out, List<String> header) {
    csv = writer(out).writeRecord(header.stream().map(CsvOutput::text).toList());
  }

  private static CsvWriter writer(Writer out) {
    return CsvWriter.builder()
        .quoteStrategy(QUOTES)
        .lineDelimiter(LineDelimiter.LF)
        .bufferSize(0)
        .build(out);
  }

  /** Puts an apostrophe before text that a spreadsheet would otherwise run as a formula. */
  public static String text(String value) {
    return needsGuard(value, 0) ? "'" + value : value;
  }

  /** The inverse of {@link #text}. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell, 1) ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String text, int start) {
    return start < text.length() && FORMULA_STARTS.indexOf(text.charAt(start)) >= 0;
  }

  /** A row as text, without its line feed. */
  public static String line(String... cells) {
    StringWriter text = new StringWriter();
    writer(text).writeRecord(cells);
    return StringUtils.chop(text.toString());
  }

  public void row(String... cells) {
    csv.writeRecord(cells);
  }
}
