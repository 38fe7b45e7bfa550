package io.volstream.file.cell;

import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.settings.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A cell of a table. Text may spell a number or a time; a format with types gives those as they
 * are, and no setting about spelling touches them.
 */
public sealed interface Cell {
  /** What a cell holds, or spells. */
  enum Type {
    GAP,
    NUMBER,
    /** With or without a time of day. */
    DATE,
    CLOCK,
    TEXT;

    public boolean isTime() {
      return this == DATE || this == CLOCK;
    }

    public boolean isData() {
      return this != GAP && this != TEXT;
    }
  }

  Type type();

  /** The cell as a key, as a name or in a message. */
  String text();

  /** Null if the cell holds no number with this decimal mark. With {@code AUTO}, 1,234 is none. */
  default @Nullable Double number(Decimal mark) {
    return null;
  }

  /** Null if the cell holds no time. A number such as 20240501 may spell one. */
  default @Nullable TimeFields time() {
    return TimeText.parse(text());
  }

  default boolean isEmpty() {
    return this instanceof Text text && text.text.isEmpty();
  }

  /** Whether it is empty, or a mark such as NA. */
  default boolean isGap() {
    return this instanceof Text text && NumberText.isGap(text.text);
  }

  /** A cell as it was typed. */
  record Text(String text) implements Cell {
    public static final Cell EMPTY = new Text("");

    /** A list, a map, or another value that no sample can use. */
    public static final Cell OTHER = new Text("[…]");

    @Override
    public Type type() {
      if (isGap()) {
        return Type.GAP;
      }
      if (number(Decimal.POINT) != null || number(Decimal.COMMA) != null) {
        return Type.NUMBER;
      }
      TimeFields time = time();
      return time == null ? Type.TEXT : time.isClock() ? Type.CLOCK : Type.DATE;
    }

    @Override
    public @Nullable Double number(Decimal mark) {
      boolean doubtful =
          mark == Decimal.AUTO
              && text.contains(",")
              && NumberText.parse(text, Decimal.COMMA) != null;
      return doubtful ? null : NumberText.parse(text, mark);
    }
  }

  /** A number of any of Java's types. */
  record Numeric(Number value) implements Cell {
    @Override
    public Type type() {
      return Type.NUMBER;
    }

    /** A column with gaps holds even dates and ids as doubles, so whole ones have no fraction. */
    @Override
    public String text() {
      return Double.isFinite(value.doubleValue())
          ? exact().stripTrailingZeros().toPlainString()
          : value.toString();
    }

    /** All digits of a finite number, of which a double would lose some from a time. */
    public BigDecimal exact() {
      if (value instanceof BigInteger whole) {
        return new BigDecimal(whole);
      }
      if (value instanceof Long || value instanceof Integer) {
        return BigDecimal.valueOf(value.longValue());
      }
      return value instanceof BigDecimal exact ? exact : BigDecimal.valueOf(value.doubleValue());
    }

    @Override
    public Double number(Decimal mark) {
      return value.doubleValue();
    }
  }

  /**
   * A date or a time of day.
   *
   * @param micros since 1970, or since midnight
   * @param utc false if the time is local, and so in {@code file.zone}
   */
  record Time(Type type, long micros, boolean utc) implements Cell {
    @Override
    public String text() {
      String text = Times.format(micros);
      return utc ? text : text.replaceAll(type == Type.CLOCK ? ".*T|Z" : "(T00:00:00)?Z", "");
    }

    @Override
    public TimeFields time() {
      TimeFields.Shape shape =
          type == Type.CLOCK ? TimeFields.Shape.CLOCK : TimeFields.Shape.ORDERED;
      return new TimeFields(shape, 1970, 1, 1, micros, utc ? ZoneOffset.UTC : null);
    }
  }
}
