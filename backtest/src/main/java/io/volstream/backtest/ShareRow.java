package io.volstream.backtest;

import io.volstream.row.ContributionsRow;
import io.volstream.row.Extras;
import io.volstream.row.FlatRow;
import io.volstream.row.OutputRow;
import java.util.List;
import java.util.TreeMap;

/** One member's line in the table of contributions. */
public record ShareRow(
    String key,
    long time,
    long sequence,
    String member,
    double amount,
    double volatility,
    double correlation,
    double hedge,
    Extras extras)
    implements FlatRow {
  private static final Extras NONE = Extras.of(new TreeMap<>());

  /** The lines that a row has in its table. */
  public static List<? extends FlatRow> linesOf(OutputRow row) {
    if (!(row instanceof ContributionsRow book)) {
      return List.of((FlatRow) row);
    }
    return book.members().stream()
        .map(
            share ->
                new ShareRow(
                    book.key(),
                    book.time(),
                    book.sequence(),
                    share.key(),
                    share.amount(),
                    share.volatility(),
                    share.correlation(),
                    share.hedge(),
                    NONE))
        .toList();
  }
}
