package io.volstream.file;

import io.volstream.row.Input;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A price of the clean series from which the tests write their files. */
record Quote(LocalDateTime time, double price) {
  /** Three months of prices that cross 1,000, from a date that could be either way round. */
  static final List<Quote> DAILY = walk(LocalDateTime.of(2020, 3, 2, 0, 0), Duration.ofDays(1));

  static final List<Quote> INTRADAY =
      walk(LocalDateTime.of(2020, 3, 11, 9, 30), Duration.ofMinutes(61));

  private static final Pattern FIELD = Pattern.compile("\\{([^{}\"]+)}");

  private static List<Quote> walk(LocalDateTime start, Duration step) {
    Random random = new Random(3);
    List<Quote> quotes = new ArrayList<>();
    long cents = 98_765;
    for (int i = 0; i < 90; i++) {
      quotes.add(new Quote(start.plus(step.multipliedBy(i)), cents / 100.0));
      cents += 60 + Math.round(700 * random.nextGaussian());
    }
    return quotes;
  }

  Input as(String key) {
    return new Input(key, 1_000_000 * time.toEpochSecond(ZoneOffset.UTC), price, 0);
  }

  static List<Input> samples(List<Quote> quotes, String key) {
    return quotes.stream().map(quote -> quote.as(key)).toList();
  }

  static List<Quote> newestFirst(List<Quote> quotes) {
    List<Quote> reversed = new ArrayList<>(quotes);
    Collections.reverse(reversed);
    return reversed;
  }

  /** A line for each quote. A field in braces is a form of the price or a pattern for the time. */
  static String lines(List<Quote> quotes, String row) {
    return quotes.stream()
        .map(quote -> FIELD.matcher(row).replaceAll(field -> quote.field(field.group(1))) + "\n")
        .collect(Collectors.joining());
  }

  private String field(String name) {
    return switch (name) {
      case "p" -> String.valueOf(price);
      case "open" -> String.format(Locale.US, "%.2f", price + 1);
      case "high" -> String.format(Locale.US, "%.2f", price + 2);
      case "low" -> String.format(Locale.US, "%.2f", price - 2);
      case "1,000.00" -> String.format(Locale.US, "%,.2f", price);
      case "1.000,00" -> String.format(Locale.GERMANY, "%,.2f", price);
      case "1 000,00" -> String.format(Locale.FRANCE, "%,.2f", price);
      case "1'000.00" -> field("1,000.00").replace(',', '\'');
      case "1000,00" -> String.format(Locale.GERMANY, "%.2f", price);
      case "epoch" -> String.valueOf(time.toEpochSecond(ZoneOffset.UTC));
      case "cap" -> String.valueOf(Math.round(price * 1_500_000));
      case "early" ->
          String.valueOf(time.toEpochSecond(ZoneOffset.UTC) - Math.round(price * 100) % 9 * 1000);
      case "grouped" -> String.format(Locale.US, "%,d", time.toEpochSecond(ZoneOffset.UTC));
      case "serial" -> String.valueOf(time.toLocalDate().toEpochDay() + 25_569);
      case "German" -> time.format(DateTimeFormatter.ofPattern("d. MMMM yyyy", Locale.GERMANY));
      default -> time.format(DateTimeFormatter.ofPattern(name, Locale.US));
    };
  }
}
