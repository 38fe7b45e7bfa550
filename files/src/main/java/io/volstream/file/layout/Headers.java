package io.volstream.file.layout;

import static io.volstream.file.layout.Name.Meaning.TIME;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
import io.volstream.file.cell.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header among the rows above the data.
 *
 * @param unnamed the columns of the data
 */
record Headers(List<Column> unnamed, char separator) {
  private static final Pattern AFTER_COMMA = Pattern.compile("\\d+|\\d{3}\\.\\d+");

  /** The row that could name the columns and has the best score; in a tie, the lower. */
  @Nullable Row best(List<Row> above) {
    Row best = null;
    long most = -1;
    for (Row row : above) {
      List<Name> names = row.texts().stream().map(Name::of).toList();
      long known = names.stream().filter(Name::isKnown).count();
      boolean namesTime =
          unnamed.stream()
              .limit(names.size())
              .anyMatch(column -> column.type.isTime() && names.get(column.index).has(TIME));
      // The terms after the first rank a header above lines such as "Close,101.5" in a preamble.
      long score =
          2 * known
              + names.stream().filter(Name::isPrice).count()
              + (row.width() == unnamed.size() ? 3 : 0)
              + (namesTime ? 2 : 0)
              - (row.isData() ? 4 : 0);
      // A title with a comma in it can pass for a header that is one name short.
      boolean completes =
          separator != 0
              && best != null
              && best.width() < unnamed.size()
              && row.filledWidth() == unnamed.size()
              && row.isWords();
      // A row with a date is data, unless it also names the time column, as in "Date,Dec 2020".
      boolean timed = !namesTime && row.cells().stream().anyMatch(cell -> cell.type().isTime());
      if (fits(row, known) && !timed && (score >= most || completes)) {
        best = row;
        most = score;
      }
    }
    return best;
  }

  /** Whether a row has known names, or about the table's width and names over its numbers. */
  private boolean fits(Row row, long known) {
    if (known > 1 || (known == 1 && row.width() == 1 && !row.text().contains(" "))) {
      return true;
    }
    List<Column> numbers = unnamed.stream().filter(each -> each.type == Cell.Type.NUMBER).toList();
    return 2 * numbers.stream().filter(each -> !row.cell(each.index).isEmpty()).count()
            >= numbers.size()
        && (separator == 0 || row.width() >= unnamed.size() - 1)
        && row.filledWidth() > Math.min(1, unnamed.size() - 1)
        && (known > 0 || row.filledWidth() <= unnamed.size() + 1);
  }

  /** With two header rows, an empty name or label continues the merged cell on its left. */
  List<Heading> headings(Row header, Layout bare) {
    List<String> labels = labels(bare.above(), header);
    List<Heading> headings = new ArrayList<>();
    String name = "";
    String label = "";
    for (String own : names(header, bare)) {
      String ownLabel = headings.size() < labels.size() ? labels.get(headings.size()) : "";
      name = own.isEmpty() && !ownLabel.isEmpty() ? name : own.strip();
      label = ownLabel.isEmpty() ? label : ownLabel;
      headings.add(new Heading(name, name, label));
    }
    return headings;
  }

  /** The header's names, each over its own column. */
  private List<String> names(Row header, Layout bare) {
    List<String> names = new ArrayList<>(header.texts());
    names.set(0, names.get(0).replaceFirst("^[#%]\\s*(?=.)", ""));
    if (separator == ' ' && names.get(0).matches("[#%]")) {
      names.remove(0);
    }
    while (separator == 0 && names.size() < unnamed.size()) {
      names.add("");
    }
    if (names.size() == unnamed.size() - 1) {
      // Blanks cut a time in two, and R gives no name to its column of row names.
      int clock = unnamed.stream().map(column -> column.type).toList().indexOf(Cell.Type.CLOCK);
      if (separator == ' ' && clock >= 0) {
        names.add(clock, "");
      } else if (hasRowNames(names, bare.columns())) {
        names.add(0, "");
      }
    }
    return names;
  }

  private boolean hasRowNames(List<String> names, List<Column> columns) {
    boolean times = unnamed.get(0).type.isTime() || TimeColumns.holdsTimes(unnamed.get(0));
    boolean endsWithSeparator = columns.get(names.size()).cells.stream().allMatch(Cell::isEmpty);
    // The extra cell may come from the comma in 1,5 or in 1,234.5.
    boolean cutNumbers =
        separator == ','
            && IntStream.range(2, unnamed.size())
                .anyMatch(
                    i ->
                        unnamed.get(i - 1).matches(Column.WHOLE)
                            && unnamed.get(i).matches(AFTER_COMMA));
    return !endsWithSeparator
        && !cutNumbers
        && (columns.get(0).isCounter()
            || (times && names.stream().noneMatch(name -> Name.of(name).has(TIME))));
  }

  /** The tickers in the second header row that yfinance writes, if there is one. */
  private static List<String> labels(List<Row> above, Row header) {
    List<String> prices =
        header.texts().stream().skip(1).filter(name -> Name.of(name).isPrice()).toList();
    boolean repeated = Set.copyOf(prices).size() < prices.size();
    boolean fields = Name.of(header.cell(0).text()).is("price", "attributes");
    return IntStream.of(above.indexOf(header) + 1, above.indexOf(header) - 1)
        .filter(i -> i >= 0 && i < above.size())
        .mapToObj(above::get)
        .filter(row -> row.filledWidth() > 1 && (repeated || (fields && hasTickers(row))))
        .findFirst()
        .map(Row::texts)
        .orElse(List.of());
  }

  static boolean hasTickers(Row row) {
    return Name.of(row.cell(0).text()).is("ticker", "symbols");
  }

  /** Of a format's two levels of names, the one with more known names has the fields. */
  static List<Heading> fieldsFirst(List<Heading> headings) {
    return headings.stream().filter(each -> Name.of(each.label()).isKnown()).count()
            <= headings.stream().filter(each -> Name.of(each.name()).isKnown()).count()
        ? headings
        : headings.stream()
            .map(each -> new Heading(each.label(), each.label(), each.name()))
            .toList();
  }
}
