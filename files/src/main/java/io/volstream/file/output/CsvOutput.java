package io.volstream.file.output;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.Writer;
import java.util.List;

/** Writes rows of CSV, with line feeds, to a writer that the caller closes. */
public final class CsvOutput {
  /** An apostrophe is guarded too, so that {@link #unguard} can always restore the text. */
  private static final String FORMULA_STARTS = "=+-@\t\r'";

  private final CsvWriter csv;

  public CsvOutput(Writer out, List<String> header) {
    this(out);
    csv.writeRow(header.stream().map(CsvOutput::text).toArray(String[]::new));
  }

  /** An output without a destination, for calling {@link #line}. */
  public static CsvOutput ofLines() {
    return new CsvOutput(Writer.nullWriter());
  }

  private CsvOutput(Writer out) {
    CsvWriterSettings dialect = new CsvWriterSettings();
    dialect.getFormat().setLineSeparator("\n");
    dialect.trimValues(false);
    dialect.setNormalizeLineEndingsWithinQuotes(false);
    dialect.setQuoteEscapingEnabled(true);
    // A spreadsheet may also split at a semicolon or a tab, and start a formula there.
    dialect.setQuotationTriggers('\r', ';', '\t');
    this.csv = new CsvWriter(out, dialect);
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
  public String line(String... cells) {
    return csv.writeRowToString(cells);
  }

  public void row(String... cells) {
    csv.writeRow(cells);
  }
}
