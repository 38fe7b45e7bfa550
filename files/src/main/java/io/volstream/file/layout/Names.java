package io.volstream.file.layout;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the name of a column says about it. */
final class Names {
  /** The {@link #priceRank} of a name that does not mean a price. */
  static final int NO_PRICE = Integer.MAX_VALUE;

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d%]+|(?<=\\p{Ll})(?=\\p{Lu})|(?=%)|(?<=%)");

  /** Names of prices, in order of preference. Between two of one rank, the user must choose. */
  private static final List<Pattern> PRICES =
      Stream.of(
              "adjclose|adj(usted)? (clos(e|ing)|price)|close adj\\w*|adjusted$",
              "clos(e|ing)|prices?|prc|(schluss)?kurs|schluss|zamkniecie|cierre|clôture|收盘价?|終値",
              "last|ltp|settle(ment)?|nav|px|zuletzt|dernier|último|ultimo",
              "mid",
              "bid|ask")
          .map(Names::word)
          .toList();

  private static final Pattern RETURN = word("(log)?ret(urn)?s?|rendite|^r$");
  private static final Pattern CHANGE = word("change|chg|diff(erence)?|var %");
  private static final Pattern LOG = word("log|ln");
  private static final Pattern DAY_BEFORE = word("pre|prior|yesterday");
  private static final Pattern BAR = word("open|high|low");
  private static final Pattern AUXILIARY =
      word(
          "volume|^vol$|tickvol|size|qty|quantity|turnover|count|trades|openint|interest|spread|flags|id|^index$"
              + "|unnamed|^row$|^no$|pulse|^sample$|sequence|dividends?|splits?|prev(ious)?|^year$|^month$|^day$|^per$");
  private static final Pattern TIME =
      word(
          "(date)?time(stamp)?|dates?|dt|ts|epoch|unix|datum|zeit|fecha|^data$|^period$|^t$|日期|日付");
  private static final Pattern DAY = word("dates?|datum|fecha|^data$|日期|日付");
  private static final Pattern KEY =
      word("^(key|symbol|sym|ticker|instrument|isin|permno|pair|cell)$");
  private static final Pattern LOOSE_KEY =
      word("^(name|code|series( id)?|asset|stock|security|company|channel|secid|(ts|stock) code)$");

  private Names() {}

  private static Pattern word(String choices) {
    return Pattern.compile("(?<![^ ])(?:" + choices + ")(?![^ ])");
  }

  /** The words of a name in lower case, so that AdjClose, adj_close and Adj. Close are one. */
  static String words(String name) {
    return WORD_BREAK
        .matcher(name)
        .replaceAll(" ")
        .replaceAll(" +", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  private static boolean has(String name, Pattern pattern) {
    return pattern.matcher(words(name)).find();
  }

  static boolean is(String name, String... choices) {
    return List.of(choices).contains(words(name));
  }

  /** 0 for the best name of a price, and more for lesser ones. */
  static int priceRank(String name) {
    if (Stream.of(RETURN, CHANGE, BAR, AUXILIARY, TIME, LOG).anyMatch(other -> has(name, other))) {
      return NO_PRICE;
    }
    // "Bid Price" is a bid, but "Adj Close" is no plain close.
    int lesser =
        has(name, PRICES.get(4))
            ? 4
            : has(name, PRICES.get(3)) ? 3 : is(name, "last price") ? 2 : 0;
    return IntStream.range(lesser, PRICES.size())
        .filter(rank -> has(name, PRICES.get(rank)))
        .findFirst()
        .orElse(NO_PRICE);
  }

  static boolean isPrice(String name) {
    return priceRank(name) != NO_PRICE;
  }

  static boolean isLogPrice(String name) {
    return has(name, LOG) && has(name, PRICES.get(1)) && !isReturn(name) && !isChange(name);
  }

  /** Whether it names a return, which a "total return index" does not. */
  static boolean isReturn(String name) {
    return has(name, RETURN) && !words(name).contains("index");
  }

  static boolean isChange(String name) {
    return has(name, CHANGE);
  }

  /** A bar's open, high or low. */
  static boolean isBar(String name) {
    return has(name, BAR) && !isAuxiliary(name) && !isTime(name);
  }

  /** Whether it names this part of a bar, such as "high", and no adjusted one or one of a year. */
  static boolean isBarPart(String name, String part) {
    return is(name, part, part + " price");
  }

  static boolean isPlainClose(String name) {
    return is(name, "close", "close price", "closing price", "close last");
  }

  /** Whether it names a price of the day before, as pre_close does. */
  static boolean isOfDayBefore(String name) {
    return has(name, DAY_BEFORE);
  }

  /** What files carry beside their values: volumes, counters and the like. */
  static boolean isAuxiliary(String name) {
    return has(name, AUXILIARY);
  }

  static boolean isTime(String name) {
    return has(name, TIME);
  }

  static boolean isDay(String name) {
    return has(name, DAY);
  }

  static boolean isKey(String name) {
    return has(name, KEY);
  }

  /** Whether the name, such as "code", suggests a key without proving it. */
  static boolean mayBeKey(String name) {
    return has(name, LOOSE_KEY);
  }

  static boolean isKnown(String name) {
    return is(name, "value", "imag")
        || isPrice(name)
        || Stream.of(RETURN, BAR, AUXILIARY, TIME, KEY).anyMatch(pattern -> has(name, pattern));
  }
}
