package io.volstream.file.layout;

import static io.volstream.file.layout.Name.Meaning.ADJUSTED;
import static io.volstream.file.layout.Name.Meaning.AUXILIARY;
import static io.volstream.file.layout.Name.Meaning.BAR;
import static io.volstream.file.layout.Name.Meaning.CHANGE;
import static io.volstream.file.layout.Name.Meaning.CLOSE;
import static io.volstream.file.layout.Name.Meaning.KEY;
import static io.volstream.file.layout.Name.Meaning.LAST;
import static io.volstream.file.layout.Name.Meaning.LOG;
import static io.volstream.file.layout.Name.Meaning.MID;
import static io.volstream.file.layout.Name.Meaning.QUOTE;
import static io.volstream.file.layout.Name.Meaning.RETURN;
import static io.volstream.file.layout.Name.Meaning.TIME;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What the name of a column says about it.
 *
 * @param words in lower case, so that AdjClose, adj_close and Adj. Close are one
 */
record Name(String words, Set<Meaning> meanings) {
  /** The {@link #priceRank} of a name that does not mean a price. */
  static final int NO_PRICE = Integer.MAX_VALUE;

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d%]+|(?<=\\p{Ll})(?=\\p{Lu})|(?=%)|(?<=%)");

  /** The words that a name may hold. The prices come first, in order of preference. */
  enum Meaning {
    ADJUSTED("adjclose|adj(usted)? (clos(e|ing)|price)|close adj\\w*|adjusted$"),
    CLOSE("clos(e|ing)|prices?|prc|(schluss)?kurs|schluss|zamkniecie|cierre|clôture|收盘价?|終値"),
    LAST("last|ltp|settle(ment)?|nav|px|zuletzt|dernier|último|ultimo"),
    MID("mid"),
    QUOTE("bid|ask"),
    /** A name that also has "index", as "total return index" does, is no return. */
    RETURN("(?<!index.{0,99})((log)?ret(urn)?s?|rendite|^r$)(?!.*index)"),
    CHANGE("change|chg|diff(erence)?|var %"),
    LOG("log|ln"),
    DAY_BEFORE("pre|prior|yesterday"),
    BAR("open|high|low"),
    /** What files carry beside their values. */
    AUXILIARY(
        "volume|^vol$|tickvol|size|qty|quantity|turnover|count|trades|openint|interest|spread|flags|id|^index$"
            + "|unnamed|^row$|^no$|pulse|^sample$|sequence|dividends?|splits?|prev(ious)?|^year$|^month$|^day$|^per$"
            + "|^hour$|^minute$|^seq$"),
    TIME("(date)?time(stamp)?|dates?|dt|ts|epoch|unix|datum|zeit|fecha|^data$|^period$|^t$|日期|日付"),
    DAY("dates?|datum|fecha|^data$|日期|日付"),
    KEY("^(key|symbol|sym|ticker|instrument|isin|permno|pair|cell)$"),
    ID("id"),
    INSTRUMENT_ID(
        "^((instrument|security|symbol|product|contract|asset|stock|ticker) (id|token)|conid|gvkey)$"),
    /** It suggests a key without proving it. */
    LOOSE_KEY(
        "^(name|code|series( id)?|asset|stock|security|company|channel|secid|(ts|stock) code)$");

    private final Pattern pattern;

    Meaning(String choices) {
      pattern = Pattern.compile("(?<![^ ])(?:" + choices + ")(?![^ ])");
    }
  }

  static Name of(String text) {
    String words = words(text);
    Set<Meaning> meanings = EnumSet.allOf(Meaning.class);
    meanings.removeIf(meaning -> !meaning.pattern.matcher(words).find());
    return new Name(words, meanings);
  }

  static String words(String text) {
    return StringUtils.normalizeSpace(WORD_BREAK.matcher(text).replaceAll(" "))
        .toLowerCase(Locale.ROOT);
  }

  boolean is(String... choices) {
    return List.of(choices).contains(words);
  }

  boolean has(Meaning... any) {
    return Stream.of(any).anyMatch(meanings::contains);
  }

  /** 0 for the best name of a price, and more for lesser ones. */
  int priceRank() {
    if (has(RETURN, CHANGE, BAR, AUXILIARY, TIME, LOG) || !has(ADJUSTED, CLOSE, LAST, MID, QUOTE)) {
      return NO_PRICE;
    }
    // "Bid Price" is a bid, but "Adj Close" is no plain close.
    Meaning best = is("last price") ? LAST : Collections.min(meanings);
    return List.of(ADJUSTED, CLOSE, LAST, MID, QUOTE)
        .indexOf(has(QUOTE) ? QUOTE : has(MID) ? MID : best);
  }

  boolean isPrice() {
    return priceRank() != NO_PRICE;
  }

  /** Whether it names a bar's open, high or low, and no open interest or open time. */
  boolean isBar() {
    return has(BAR) && !has(AUXILIARY, TIME);
  }

  boolean isKnown() {
    return is("value", "imag") || isPrice() || has(RETURN, BAR, AUXILIARY, TIME, KEY);
  }
}
