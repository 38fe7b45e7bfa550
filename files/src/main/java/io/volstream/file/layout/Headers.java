package io.volstream.file.layout;

import io.volstream.file.cell.CellType;
import io.volstream.file.cell.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the header among the rows above the data, given the columns without their names. */
final class Headers {
  private static final Pattern AFTER_COMMA = Pattern.compile("\\d+|\\d{3}\\.\\d+");

  private Headers() {}

  /** The row that names the columns of numbers, with the most names that are known. */
  static @Nullable Row best(List<Row> above, List<Column> unnamed, boolean ragged) {
    List<Column> numbers =
        unnamed.stream().filter(column -> column.type() == CellType.NUMBER).toList();
    Row best = null;
    long most = -1;
    for (Row row : above) {
      long named = numbers.stream().filter(column -> !row.cell(column.index()).isEmpty()).count();
      long known = row.cells().stream().filter(Names::isKnown).count();
      boolean wideEnough =
          (ragged || row.width() >= unnamed.size() - 1)
              && row.filledWidth() > Math.min(1, unnamed.size() - 1);
      boolean plausible =
          (wideEnough && 2 * named >= numbers.size())
              || known > 1
              || (known == 1 && row.width() == 1 && !row.text().contains(" "));
      boolean prose = known == 0 && row.filledWidth() > unnamed.size() + 1;
      // A row with a date is data, unless it also names the time column, as in "Date,Dec 2020".
      boolean timed =
          !namesTime(row, unnamed)
              && row.cells().stream().anyMatch(cell -> CellType.of(cell).isTime());
      long score = 2 * known + bonus(row, unnamed);
      // A title with a comma in it can pass for a header that is one name short.
      boolean completes =
          !ragged
              && best != null
              && best.width() < unnamed.size()
              && row.filledWidth() == unnamed.size()
              && CellType.isWords(row);
      if (plausible && !prose && !timed && (score >= most || completes)) {
        best = row;
        most = score;
      }
    }
    return best;
  }

  /** A score that ranks the header above lines such as "Close,101.5" in the preamble. */
  private static long bonus(Row row, List<Column> unnamed) {
    return row.cells().stream().filter(Names::isPrice).count()
        + (row.width() == unnamed.size() ? 3 : 0)
        + (namesTime(row, unnamed) ? 2 : 0)
        - (CellType.isData(row) ? 4 : 0);
  }

  private static boolean namesTime(Row row, List<Column> unnamed) {
    return unnamed.stream()
        .anyMatch(column -> column.type().isTime() && Names.isTime(row.cell(column.index())));
  }

  /** The header's names, each over its own column. */
  static List<String> names(Row header, List<Column> unnamed, List<Row> samples, char separator) {
    List<String> names = new ArrayList<>(header.cells());
    names.set(0, names.get(0).replaceFirst("^[#%]\\s*(?=.)", ""));
    if (separator == ' ' && names.get(0).matches("[#%]")) {
      names.remove(0);
    }
    if (separator != 0 && names.size() == unnamed.size() - 1) {
      // Blanks cut a time in two, and R gives no name to its column of row names.
      unnamed.stream()
          .filter(column -> column.type() == CellType.CLOCK && separator == ' ')
          .map(Column::index)
          .findFirst()
          .or(
              () ->
                  Optional.of(0).filter(unused -> hasRowNames(names, unnamed, samples, separator)))
          .ifPresent(index -> names.add(index, ""));
    }
    while (separator == 0 && names.size() < unnamed.size()) {
      names.add("");
    }
    return names;
  }

  private static boolean hasRowNames(
      List<String> names, List<Column> unnamed, List<Row> samples, char separator) {
    Column first = unnamed.get(0);
    boolean times = first.type().isTime() || TimeColumns.holdsTimes(first);
    boolean endsWithSeparator = samples.stream().allMatch(row -> row.cell(names.size()).isEmpty());
    return !endsWithSeparator
        && !(separator == ',' && mayHaveCutNumbers(unnamed))
        && (Column.of(0, "", "", samples).isCounter()
            || (times && names.stream().noneMatch(Names::isTime)));
  }

  /** Whether the extra cell may come from the comma in 1,5 or in 1,234.5. */
  private static boolean mayHaveCutNumbers(List<Column> unnamed) {
    return IntStream.range(2, unnamed.size())
        .anyMatch(
            i -> unnamed.get(i - 1).matches(Vendors.WHOLE) && unnamed.get(i).matches(AFTER_COMMA));
  }

  /**
   * Each column's ticker, from the second header row that yfinance writes; empty if there is none.
   */
  static List<String> labels(List<Row> above, Row header) {
    List<String> prices = header.cells().stream().skip(1).filter(Names::isPrice).toList();
    boolean repeated = Set.copyOf(prices).size() < prices.size();
    int at = above.indexOf(header);
    return IntStream.of(at + 1, at - 1)
        .filter(i -> i >= 0 && i < above.size())
        .mapToObj(above::get)
        .filter(row -> row.filledWidth() > 1)
        .filter(
            row ->
                repeated
                    || (Names.is(row.cell(0), "ticker", "symbols")
                        && Names.is(header.cell(0), "price", "attributes")))
        .findFirst()
        .map(Row::cells)
        .orElse(List.of());
  }
}
