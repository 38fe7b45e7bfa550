package io.volstream.file.layout;

import io.volstream.file.cell.CellType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names the columns of the layouts that come without a header. */
final class Vendors {
  static final Pattern WHOLE = Pattern.compile("-?\\d+");

  private static final Pattern EPOCH = Pattern.compile("\\d{13}|\\d{16}");
  private static final Pattern TRUTH = Pattern.compile("(?i)true|false");
  private static final List<String> BAR = List.of("open", "high", "low", "close");

  /** Binance's trades and aggregated trades, by their columns: number, epoch time, truth value. */
  private static final Map<String, List<String>> TRADES =
      Map.of(
          "NNNNET", List.of("id", "price", "qty", "quote_qty", "time"),
          "NNNNNET", List.of("id", "price", "quantity", "first_id", "last_id", "time"));

  private Vendors() {}

  static List<Column> name(List<Column> columns) {
    String signature = columns.stream().map(Vendors::letter).collect(Collectors.joining());
    for (Map.Entry<String, List<String>> layout : TRADES.entrySet()) {
      if (signature.startsWith(layout.getKey())) {
        return named(columns, 0, layout.getValue());
      }
    }
    // A bar after a time in one or two columns gets names, by which flags can choose its parts.
    for (int open = 1; open <= 3 && open + BAR.size() <= columns.size(); open++) {
      Column before = columns.get(open - 1);
      if ((before.type().isTime() || TimeColumns.holdsTimes(before))
          && BarSearch.isInUsualOrder(columns.subList(open, open + BAR.size()))) {
        return named(columns, open, BAR);
      }
    }
    return columns;
  }

  private static String letter(Column column) {
    if (column.type() == CellType.NUMBER) {
      return column.matches(EPOCH) ? "E" : "N";
    }
    return column.matches(TRUTH) ? "T" : "?";
  }

  private static List<Column> named(List<Column> columns, int first, List<String> names) {
    List<Column> named = new ArrayList<>(columns);
    for (int i = 0; i < names.size(); i++) {
      named.set(first + i, columns.get(first + i).named(names.get(i)));
    }
    return named;
  }
}
