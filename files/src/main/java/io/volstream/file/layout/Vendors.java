package io.volstream.file.layout;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the columns of the layouts that come without a header. */
final class Vendors {
  private static final Pattern EPOCH = Pattern.compile("\\d{13}|\\d{16}");
  private static final Pattern TRUTH = Pattern.compile("(?i)true|false");

  private Vendors() {}

  static List<Heading> headings(List<Column> columns) {
    // The commas at the end leave the other columns without a name.
    return Stream.of((names(columns) + ",".repeat(columns.size())).split(",", -1))
        .limit(columns.size())
        .map(Heading::new)
        .toList();
  }

  private static String names(List<Column> columns) {
    // Binance's trades and aggregated trades have numbers, an epoch time and a truth value.
    String signature = columns.stream().limit(7).map(Vendors::letter).collect(Collectors.joining());
    if (signature.startsWith("NNNNET")) {
      return "id,price,qty,quote_qty,time";
    }
    if (signature.equals("NNNNNET")) {
      return "id,price,quantity,first_id,last_id,time";
    }
    // A bar after a time in one or two columns gets names, by which flags can choose its parts.
    for (int open = 1; open <= 3 && open + 4 <= columns.size(); open++) {
      Column before = columns.get(open - 1);
      if ((before.type.isTime() || TimeColumns.holdsTimes(before))
          && BarSearch.isInUsualOrder(columns.subList(open, open + 4))) {
        return ",".repeat(open) + "open,high,low,close";
      }
    }
    return "";
  }

  private static String letter(Column column) {
    if (column.type == Cell.Type.NUMBER) {
      return column.matches(EPOCH) ? "E" : "N";
    }
    return column.matches(TRUTH) ? "T" : "?";
  }
}
