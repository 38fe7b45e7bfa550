package io.volstream.cli.testing;

import io.volstream.cli.testing.Exchange.Trade;
import io.volstream.testing.Fits;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Trades in three symbols: at irregular times, some at the same one, and priced in whole cents. */
public final class SimulatedTrades {
  public static final int COUNT = 12_000;

  private static final List<String> SYMBOLS = List.of("AAA", "BBB", "CCC");

  private SimulatedTrades() {}

  /** About two hours of them, in order of time. */
  public static List<Trade> all() {
    Random random = new Random(4);
    double[] returns = Fits.simulate("", COUNT, 4);
    double[] prices = {25, 100, 170};
    Instant time = Instant.parse("2024-05-01T13:30:00Z");
    List<Trade> trades = new ArrayList<>();
    for (int id = 0; id < COUNT; id++) {
      int symbol = random.nextInt(SYMBOLS.size());
      prices[symbol] *= Math.exp(returns[id] / 50);
      long micros = random.nextInt(10) == 0 ? 0 : (long) (700_000 * random.nextExponential());
      time = time.plus(micros, ChronoUnit.MICROS);
      BigDecimal price = BigDecimal.valueOf(Math.round(100 * prices[symbol]), 2);
      trades.add(new Trade(id, SYMBOLS.get(symbol), time, price));
    }
    return trades;
  }

  /** Writes them as a file of samples, with their times cut to this precision. */
  public static Path write(Path file, ChronoUnit precision) throws IOException {
    List<String> rows = new ArrayList<>(List.of("key,time,value"));
    for (Trade trade : all()) {
      rows.add(trade.symbol() + "," + trade.time().truncatedTo(precision) + "," + trade.price());
    }
    return Files.write(file, rows);
  }
}
