package io.volstream.page;

import com.fasterxml.jackson.databind.util.RawValue;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Long arrays of numbers as JSON. A report has a million, so they bypass Jackson's nodes. */
public final class JsonNumbers {
  private static final int LARGEST_POWER = 300;
  private static final int MOST_SHARED_DIGITS = 6;
  private static final double[] POWERS =
      IntStream.rangeClosed(-LARGEST_POWER, LARGEST_POWER)
          .mapToDouble(power -> Math.pow(10, power))
          .toArray();

  private JsonNumbers() {}

  /** Microseconds, written exactly as milliseconds. */
  public static RawValue millis(int count, IntToLongFunction micros) {
    StringBuilder text = new StringBuilder(8 * count).append('[');
    for (int i = 0; i < count; i++) {
      append(text.append(i == 0 ? "" : ","), micros.applyAsLong(i), -3);
    }
    return new RawValue(text.append(']').toString());
  }

  /** Each value as a whole number and a power of ten, or as null if it is not finite. */
  public static RawValue rounded(double[] values, int digits) {
    StringBuilder text = new StringBuilder((digits + 5) * values.length).append('[');
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      if (i > 0) {
        text.append(',');
      }
      double power = Math.floor(Math.log10(Math.abs(value))) + 1 - digits;
      if (Math.abs(power) <= LARGEST_POWER - digits) {
        append(text, Math.round(value * POWERS[LARGEST_POWER - (int) power]), (int) power);
      } else {
        text.append(value == 0 ? "0" : Double.isFinite(value) ? String.valueOf(value) : "null");
      }
    }
    return new RawValue(text.append(']').toString());
  }

  private static void append(StringBuilder text, long whole, int power) {
    while (whole != 0 && whole % 10 == 0) {
      whole /= 10;
      power++;
    }
    text.append(whole);
    if (whole != 0 && power != 0) {
      text.append('e').append(power);
    }
  }

  /** The leading digits that say nothing of how the values vary, as in 20000.1 and 20000.3. */
  static int sharedDigits(double[] values) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      lowest = value < lowest ? value : lowest;
      highest = value > highest ? value : highest;
    }
    double shared = Math.log10(Math.abs(highest) / (highest - lowest));
    return highest > lowest ? (int) Math.max(0, Math.min(MOST_SHARED_DIGITS, shared)) : 0;
  }
}
