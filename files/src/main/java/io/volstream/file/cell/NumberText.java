package io.volstream.file.cell;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.io.NumberInput;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.settings.Numerals;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: also with grouped digits, a currency, brackets or a percent. */
final class NumberText {
  private static final int LONGEST = 64;
  private static final Pattern GAP =
      Pattern.compile(
          "(?i)\\.{0,2}|--?|[–—]|null|none|n/?a|n\\.a\\.|<na>|nd|\\\\n|#(n/a( n/a)?|na|nv|(div/0|value|num|ref)!)");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)-?nan|[+-]?inf(inity)?");
  private static final String CURRENCY =
      "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|JPY|CHF|CAD|AUD|CNY|HKD|INR|SEK|NOK|DKK|PLN|zł|kr";

  /** The groups are the prefix, the digits, the exponent and the suffix. */
  private static final Pattern DECORATED =
      Pattern.compile(
          "((?:[ (+-]|%1$s)*+)([.,]?\\d(?:[\\d.,' ]*\\d)?\\.?)(?:[eEdD]([+-]?\\d{1,4}))?((?:[ )%%-]|%1$s)*+)"
              .formatted(CURRENCY));

  private static final Pattern POINT = grouped('.', ',');
  private static final Pattern COMMA = grouped(',', '.');
  private static final Pattern MANTISSA = Pattern.compile("\\d*[.,]?\\d*");
  private static final Pattern NO_DIGIT = Pattern.compile("[^\\d.]");

  private NumberText() {}

  /** Digits in groups of three, as in 1,234,567.8, or in India's way, as in 12,34,567.8. */
  private static Pattern grouped(char decimal, char group) {
    return Pattern.compile(
        "(?:\\d*|[1-9]\\d{0,2}(?:[%2$s' ]\\d{3})+|[1-9]\\d?(?:[%2$s]\\d\\d)+[%2$s]\\d{3})(?:[%1$s]\\d*)?"
            .formatted(decimal, group));
  }

  static boolean isGap(String cell) {
    boolean number = !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
    return !number && GAP.matcher(cell.strip()).matches();
  }

  /**
   * The number, or null if the cell holds none with this decimal mark. A percent is a hundredth.
   */
  static @Nullable Double parse(String cell, Decimal decimal) {
    if (decimal != Decimal.COMMA && Numerals.matches(cell)) {
      return NumberInput.parseDouble(cell, true);
    }
    if (cell.length() > LONGEST) {
      return null;
    }
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC)
            .strip()
            .replace('−', '-')
            .replace('–', '-')
            .replace('’', '\'');
    Matcher parts = DECORATED.matcher(text);
    if (!parts.matches()) {
      double infinite = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      double special = text.toLowerCase(Locale.ROOT).endsWith("nan") ? Double.NaN : infinite;
      return NOT_FINITE.matcher(text).matches() ? special : null;
    }
    String digits = plainDigits(parts.group(2), parts.group(3) != null, decimal);
    String affixes = parts.group(1) + parts.group(4);
    long signs = affixes.chars().filter(c -> c == '-' || c == '+' || c == '(').count();
    if (digits == null || signs > 1 || affixes.contains("(") != affixes.contains(")")) {
      return null;
    }
    int exponent = Integer.parseInt(requireNonNullElse(parts.group(3), "0"));
    double magnitude =
        Double.parseDouble(digits + "e" + (affixes.contains("%") ? exponent - 2 : exponent));
    return signs == 1 && !affixes.contains("+") ? -magnitude : magnitude;
  }

  private static @Nullable String plainDigits(String body, boolean scientific, Decimal decimal) {
    if (scientific) {
      return MANTISSA.matcher(body).matches() ? body.replace(',', '.') : null;
    }
    boolean comma = decimal == Decimal.COMMA;
    if (!(comma ? COMMA : POINT).matcher(body).matches()) {
      return null;
    }
    return NO_DIGIT.matcher(comma ? body.replace(".", "").replace(',', '.') : body).replaceAll("");
  }
}
