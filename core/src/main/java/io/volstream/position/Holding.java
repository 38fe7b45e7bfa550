package io.volstream.position;

import java.io.Serializable;

/** How much of a key a basket holds. */
public record Holding(Unit unit, double size) implements Serializable {
  /** Stored books hold the names. */
  public enum Unit {
    /** A share of the basket's value, to which it is rebalanced at every sample. */
    WEIGHT,
    /** Money, likewise rebalanced. */
    AMOUNT,
    /** Shares. */
    QUANTITY
  }

  /** A larger weight is money or a percentage, and no leverage. */
  public static final double LARGEST_WEIGHT = 10;

  private static final double LARGEST = 1e18;

  /**
   * Checks the size.
   *
   * @throws IllegalArgumentException with the cause
   */
  public Holding {
    if (!(Math.abs(size) <= LARGEST)) {
      throw new IllegalArgumentException("a holding must be a number up to 1e18, but is " + size);
    } else if (unit == Unit.WEIGHT && Math.abs(size) > LARGEST_WEIGHT) {
      throw new IllegalArgumentException(
          "a weight is a share of the basket's value from -10 to 10, such as 0.25, but is %s; give money as amounts, and shares as quantities"
              .formatted(size));
    }
  }

  public boolean isMoney() {
    return unit != Unit.WEIGHT;
  }
}
