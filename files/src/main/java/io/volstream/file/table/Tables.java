package io.volstream.file.table;

import io.volstream.file.cell.Table;
import io.volstream.file.format.CsvTable;
import io.volstream.file.format.JsonTable;
import io.volstream.file.format.SeparatorChoice;
import io.volstream.file.format.Text;
import io.volstream.file.format.WorkbookTable;
import io.volstream.file.parquet.ParquetFolder;
import io.volstream.file.parquet.ParquetTable;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells the formats of tables apart. */
public final class Tables {
  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(!doctype|html|\\?xml|table)");
  private static final Pattern COMPLEX =
      Pattern.compile("(.*+\n)?[ (]*+-?[\\d.]++([eE][+-]?\\d++)? ?[+-] ?[\\d.][\\d.eE+-]*+[ij]\\b");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Co}\\p{Cn}&&[^\t\n]]");
  private static final int CHARS_TO_JUDGE = 4096;

  /** Formats that are not read, by their first bytes. */
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "\320\317\021\340", "an old .xls workbook, or one with a password",
          "ARROW1", "an Arrow or Feather file",
          "\211HDF", "HDF5",
          "CDF\001", "NetCDF",
          "MATLAB ", "a MATLAB file",
          "%PDF", "a PDF",
          "BZh9", "packed with bzip2",
          "\3757zXZ", "packed with xz",
          "(\265/\375", "packed with Zstandard");

  private Tables() {}

  public static Source open(InputBytes bytes, ReadOptions options) throws IOException {
    return open(table(bytes, options), options);
  }

  public static Source open(Table table, ReadOptions options) throws IOException {
    return new TableSource(table, options);
  }

  public static Table table(InputBytes bytes, ReadOptions options) throws IOException {
    if (Files.isDirectory(bytes.file())) {
      return new ParquetFolder(bytes);
    }
    if (bytes.isWorkbook()) {
      return new WorkbookTable(bytes, options.settings().sheet());
    }
    if (bytes.startsWith(ParquetTable.MAGIC)) {
      return new ParquetTable(bytes);
    }
    OTHER_FORMATS.forEach(
        (magic, format) -> {
          if (bytes.startsWith(magic)) {
            throw bytes.refusal("this is " + format + "; save it as CSV, Parquet, .xlsx or .npy");
          }
        });
    Text text = Text.of(bytes, options.settings());
    int length = Math.min(text.head().length(), CHARS_TO_JUDGE);
    if (UNPRINTABLE.matcher(text.head()).region(0, length).results().count() > 4 + length / 50) {
      throw bytes.refusal(
          "this is not text; if it is raw I/Q, name its type, as with --set file.iq-format=cf32 or ci16; if it is text, set file.encoding");
    }
    if (MARKUP.matcher(text.head()).lookingAt()) {
      throw bytes.refusal("this is a web page or XML, as a failed download leaves, and no table");
    }
    if (COMPLEX.matcher(text.head()).lookingAt()) {
      throw bytes.refusal("complex numbers such as 1+2j must be saved as two columns, or as .npy");
    }
    return JsonTable.START.matcher(text.head()).lookingAt()
        ? new JsonTable(text, options.settings().sheet())
        : new CsvTable(text, SeparatorChoice.of(text, options));
  }
}
