package io.volstream.position;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.settings.Times;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A row that sets one holding, for the returns after its time.
 *
 * @param holding null takes the row of this time, basket and key out again
 */
public record Position(long time, String basket, String key, @Nullable Holding holding)
    implements Serializable {
  /** The time of the holdings in the settings, which is before every other. */
  public static final long ALWAYS = Long.MIN_VALUE / 2;

  private static final int LONGEST_NAME_BYTES = 1024;

  /**
   * Checks the names.
   *
   * @throws IllegalArgumentException with the cause
   */
  public Position {
    for (String name : List.of(basket, key)) {
      if (name.isEmpty() || name.getBytes(UTF_8).length > LONGEST_NAME_BYTES) {
        throw new IllegalArgumentException(
            "a position's basket and key must each have 1 to 1024 bytes");
      }
    }
  }

  /** From the three numbers of a row, which are NaN where it lacks them. */
  public static Position of(
      long time, String basket, String key, double quantity, double amount, double weight) {
    if (DoubleStream.of(quantity, amount, weight).filter(size -> !Double.isNaN(size)).count()
        != 1) {
      throw new IllegalArgumentException(
          "a position needs exactly one of quantity, amount and weight");
    } else if (!Times.isInRange(time)) {
      throw new IllegalArgumentException("the position's time is outside the years 1 to 9899");
    }
    Holding holding =
        !Double.isNaN(quantity)
            ? new Holding(Holding.Unit.QUANTITY, quantity)
            : Double.isNaN(amount)
                ? new Holding(Holding.Unit.WEIGHT, weight)
                : new Holding(Holding.Unit.AMOUNT, amount);
    return new Position(time, basket, key, holding);
  }

  /** The holding's size if it has this unit, and else null. */
  public @Nullable Double size(Holding.Unit unit) {
    return holding != null && holding.unit() == unit ? holding.size() : null;
  }

  public Position removed() {
    return new Position(time, basket, key, null);
  }
}
