package io.volstream.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.settings.Numerals;
import io.volstream.settings.Texts;
import io.volstream.settings.Times;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.Decimals;
import io.volstream.wire.read.TimeNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The fields of one foreign sample, as texts, numbers and times. */
record Values(Place sample) {
  private static final int MAX_DIGITS = 99;
  private static final int MAX_EXPONENT_DIGITS = 3;
  private static final int DATE_CHARS = "2024-05-01".length();
  private static final double MAX_MICROS = 9e18;

  /** Whether the text is a number, and short enough for exact arithmetic to be cheap. */
  static boolean isNumeral(String text) {
    return Numerals.matches(text, MAX_DIGITS, MAX_EXPONENT_DIGITS);
  }

  /**
   * The fields' texts, with slashes between. A long one is refused at once, since thousands of
   * samples may each take a copy of it.
   */
  String text(List<FieldPath> paths, String reasonIfLong) throws BadMessage {
    StringJoiner text = new StringJoiner("/");
    for (FieldPath path : paths) {
      JsonNode node = required(path);
      if (node.isTextual() && node.textValue().length() > InputCheck.MAX_KEY_BYTES) {
        throw fault(reasonIfLong, path, "is longer than " + InputCheck.MAX_KEY_BYTES + " bytes");
      }
      if (!node.isValueNode() || node.isBinary() || Texts.hasLoneSurrogate(node.asText())) {
        throw wrongType(path, node, "text or a number");
      }
      text.add(node.asText());
    }
    return text.toString();
  }

  double number(FieldPath path) throws BadMessage {
    JsonNode node = required(path);
    if (!isNumeric(node)) {
      throw wrongType(path, node, "a number");
    }
    return doubleOf(node);
  }

  long time(FieldPath path, @Nullable EpochUnit unit) throws BadMessage {
    JsonNode node = required(path);
    if (node instanceof TimeNode time) {
      return time.micros();
    }
    if (isNumeric(node)) {
      if (unit == null) {
        throw wrongType(path, node, "ISO 8601, unless mapping.time-unit is set");
      }
      return micros(path, node, unit);
    }
    try {
      return Times.parse(node.isTextual() ? withoutZoneOfDate(node.textValue()) : "");
    } catch (DateTimeException e) {
      throw wrongType(path, node, "a time: ISO 8601, or a number");
    }
  }

  /** Whether the field's time is a number that says nothing about its unit. */
  boolean needsUnit(FieldPath path) throws BadMessage {
    JsonNode node = required(path);
    return !(node instanceof TimeNode) && isNumeric(node);
  }

  /** Debezium writes a date as {@code 2024-05-01Z}. */
  private static String withoutZoneOfDate(String time) {
    return time.length() == DATE_CHARS + 1 && time.endsWith("Z")
        ? time.substring(0, DATE_CHARS)
        : time;
  }

  private long micros(FieldPath path, JsonNode node, EpochUnit unit) throws BadMessage {
    // The rough size comes first, since rounding 1e999999999 exactly would take minutes.
    double size = Math.abs(doubleOf(node)) * Math.pow(10, unit.exponent);
    if (Double.isNaN(size) || size > MAX_MICROS) {
      throw fault("time-out-of-range", path, "is " + show(node) + "; check mapping.time-unit");
    }
    if (size < 0.5) {
      return 0;
    }
    BigDecimal exact = node.isTextual() ? new BigDecimal(node.textValue()) : node.decimalValue();
    boolean binary = node.isDouble() || node.isFloat();
    return exact
        .movePointRight(unit.exponent)
        .setScale(0, binary ? RoundingMode.HALF_EVEN : RoundingMode.FLOOR)
        .longValue();
  }

  private static boolean isNumeric(JsonNode node) {
    return node.isNumber() || (node.isTextual() && isNumeral(node.textValue()));
  }

  private static double doubleOf(JsonNode node) {
    return node.isNumber() ? node.doubleValue() : Double.parseDouble(node.textValue());
  }

  private JsonNode required(FieldPath path) throws BadMessage {
    JsonNode node = path.find(sample);
    if (FieldPath.isAbsent(node)) {
      throw missing(path.describe(sample), node, sample);
    }
    return Decimals.unwrap(node);
  }

  BadMessage fault(String reason, FieldPath path, String what) {
    String where = path.describe(sample);
    return new BadMessage(reason, where + " " + what).at(where, sample.element());
  }

  private BadMessage wrongType(FieldPath path, JsonNode node, String wanted) {
    return wrongType(path.describe(sample), node, wanted, sample);
  }

  static BadMessage wrongType(String path, JsonNode node, String wanted, Place in) {
    return new BadMessage("wrong-type", path + " is " + show(node) + ", but must be " + wanted)
        .at(path, in.element());
  }

  static BadMessage missing(String path, JsonNode node, Place in) {
    return new BadMessage("missing-field", path + (node.isNull() ? " is null" : " is missing"))
        .at(path, in.element());
  }

  private static String show(JsonNode node) {
    return switch (node.getNodeType()) {
      case ARRAY -> "an array";
      case OBJECT -> "an object";
      case BINARY -> "binary";
      case STRING -> '"' + Texts.oneLine(node.textValue(), 60) + '"';
      default -> Texts.oneLine(node.asText(), 60);
    };
  }
}
