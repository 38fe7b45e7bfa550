package io.volstream.file.format;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.cell.TimeFields;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook. */
public final class WorkbookTable extends Table {
  private static final int ROWS_TO_JUDGE = 50;

  /** Some workbooks count their days from 1904. */
  private static final int DAYS_TO_1904 = 1462;

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[ymdhs]");

  private final ReadableWorkbook workbook;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final List<String> names;
  private final Sheet sheet;

  public WorkbookTable(InputBytes bytes, Optional<String> wanted) throws IOException {
    super(bytes, "row");
    workbook =
        refuseIfDamaged(
            () -> new ReadableWorkbook(bytes.asFile().toFile(), new ReadingOptions(true, true)));
    bytes.closeLater(workbook);
    names = workbook.getSheets().map(Sheet::getName).toList();
    Sheet found = wanted.isPresent() ? workbook.findSheet(wanted.get()).orElse(null) : firstTable();
    if (found == null) {
      throw bytes.refusal(
          wanted
                  .map(name -> "no sheet is named " + Words.quoted(name))
                  .orElse("no sheet has numbers")
              + "; file.sheet may be one of "
              + Words.list(names));
    }
    sheet = found;
  }

  /** The first visible sheet that is mostly data, or else the one with most. */
  private @Nullable Sheet firstTable() throws IOException {
    Sheet best = null;
    long most = 0;
    for (Sheet candidate : workbook.getSheets().toList()) {
      if (candidate.getVisibility() == SheetVisibility.VISIBLE && most <= ROWS_TO_JUDGE / 2) {
        long data = rows(candidate).take(ROWS_TO_JUDGE).stream().filter(Row::isData).count();
        if (data > most) {
          best = candidate;
          most = data;
        }
      }
    }
    return best;
  }

  @Override
  public String describe() {
    return "the sheet "
        + Words.quoted(sheet.getName())
        + (names.size() > 1 ? " of " + Words.list(names) + " (see file.sheet)" : "");
  }

  @Override
  public Rows all() throws IOException {
    return rows(sheet);
  }

  private Rows rows(Sheet of) throws IOException {
    var rows =
        refuseIfDamaged(
            () ->
                of.openStream()
                    .map(row -> new Row(row.getRowNum(), row.stream().map(this::cell).toList()))
                    .iterator());
    return Rows.of(() -> refuseIfDamaged(rows::hasNext) ? rows.next() : null);
  }

  private Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.Text.EMPTY;
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return new Cell.Text(
          Objects.toString(cell.getValue(), requireNonNullElse(cell.getRawValue(), "")).strip());
    }
    if (!isDate(
        requireNonNullElse(cell.getDataFormatId(), 0),
        requireNonNullElse(cell.getDataFormatString(), ""))) {
      return new Cell.Numeric(number);
    }
    double days = number.doubleValue();
    long time =
        TimeFields.ofSpreadsheet(days)
            + (workbook.isDate1904() ? DAYS_TO_1904 * TimeFields.DAY : 0);
    return days >= 0 && days < 1
        ? new Cell.Time(Cell.Type.CLOCK, Math.floorMod(time, TimeFields.DAY), false)
        : new Cell.Time(Cell.Type.DATE, time, false);
  }

  private boolean isDate(int id, String format) {
    // These built-in formats are dates and times; some vary by locale, and so have no text.
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || dateFormats.computeIfAbsent(
            format, code -> DATE_CODE.matcher(LITERALS.matcher(code).replaceAll("")).find());
  }

  /** The library reports a damaged workbook with several kinds of unchecked exception. */
  private <T> T refuseIfDamaged(IOSupplier<T> step) throws IOException {
    try {
      return step.get();
    } catch (RuntimeException e) {
      throw bytes.refusal("the workbook is damaged (" + e.getMessage() + ")");
    }
  }
}
