package io.volstream.file.output;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Writes the text of {@link Numbers#format} straight into bytes, eight digits at a time.
 *
 * <p>The digits are found by Giulietti's Schubfach method. A double c·2^q stands for an interval of
 * reals. In units of the largest 10^k that is no wider, the interval holds at most one multiple of
 * ten, which is then the shortest decimal. Otherwise the nearest whole number in it is.
 */
final class ShortestDigits {
  /** The bytes that {@link #write} may touch. A text has at most 23. */
  static final int ROOM = 32;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final byte[] ZERO = {'0', '.', '0'};
  private static final long ZEROS = 0x3030_3030_3030_3030L;
  private static final long LEADING_ZEROS = 0x3030_3030_3030_2E30L;
  private static final long HIDDEN_BIT = 1L << 52;
  private static final long EIGHT_DIGITS = 100_000_000;
  private static final int LEAST_K = -324;
  private static final int MOST_K = 292;

  /** The first 126 bits of each 10^-k, rounded up, in two halves; 0 until it is needed. */
  private final long[] powers = new long[2 * (MOST_K - LEAST_K + 1)];

  /** Writes a number without a sign, and returns the index after its text. */
  int write(double size, byte[] out, int at) {
    if (!(size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE)) {
      byte[] text = size == 0 ? ZERO : Numbers.format(size).getBytes(StandardCharsets.US_ASCII);
      System.arraycopy(text, 0, out, at, text.length);
      return at + text.length;
    }
    long bits = Double.doubleToRawLongBits(size);
    long c = HIDDEN_BIT | (bits & (HIDDEN_BIT - 1));
    int q = (int) (bits >>> 52) - 1075;
    // Below a power of two the doubles lie twice as close.
    boolean lopsided = c == HIDDEN_BIT && size > Double.MIN_NORMAL;
    // The constants are log₁₀ 2, log₁₀ 4/3 and log₂ 10, in fixed point.
    int k = (q * 1_262_611 - (lopsided ? 524_031 : 0)) >> 22;
    int shift = q + ((-k * 1_741_647) >> 19) + 2;
    int place = 2 * (k - LEAST_K);
    if (powers[place] == 0) {
      computePower(k, place);
    }
    // All three are in quarters of 10^k. An odd c does not own its interval's ends.
    long middle = scale((4 * c) << shift, place);
    long lowest = scale((4 * c - (lopsided ? 1 : 2)) << shift, place) + (c & 1);
    long highest = scale((4 * c + 2) << shift, place) - (c & 1);
    long tens = highest / 40 * 10;
    long nearest = (middle + 1 + ((middle >> 2) & 1)) >> 2;
    // Masks make the two choices, since a processor could guess neither branch.
    long other = Math.max(nearest, (lowest + 3) >> 2);
    long digits = tens + ((other - tens) & ((4 * tens - lowest) >> 63));
    long sixteen = (digits - EIGHT_DIGITS * EIGHT_DIGITS) >> 63;
    return layOut(digits + ((9 * digits) & sixteen), k + 16 + (int) sixteen, out, at);
  }

  private void computePower(int k, int place) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(k));
    BigInteger leading =
        (k <= 0
                ? power.shiftLeft(126 - power.bitLength())
                : BigInteger.ONE.shiftLeft(125 + power.bitLength()).divide(power))
            .add(BigInteger.ONE);
    powers[place] = leading.shiftRight(63).longValue();
    powers[place + 1] = leading.longValue() & Long.MAX_VALUE;
  }

  /** The product with a power, over 2^127. It is made odd if it is not whole. */
  private long scale(long factor, int place) {
    long fraction = ((powers[place] * factor) >>> 1) + Math.multiplyHigh(powers[place + 1], factor);
    long whole = Math.multiplyHigh(powers[place], factor) + (fraction >>> 63);
    return whole | (-(fraction & Long.MAX_VALUE) >>> 63);
  }

  /** Writes 17 digits, of which the first counts 10^exponent, less the zeros at their end. */
  private static int layOut(long digits, int exponent, byte[] out, int at) {
    long firstNine = digits / EIGHT_DIGITS;
    long first = firstNine / EIGHT_DIGITS;
    long upper = spread(firstNine - first * EIGHT_DIGITS);
    long lower = spread(digits - firstNine * EIGHT_DIGITS);
    int further =
        lower == 0
            ? 8 - Long.numberOfLeadingZeros(upper) / 8
            : 16 - Long.numberOfLeadingZeros(lower) / 8;
    boolean fraction = exponent < 0 && exponent >= -3;
    int start = at + 1 - (fraction ? exponent : 0);
    EIGHT_BYTES.set(out, at, LEADING_ZEROS);
    out[fraction ? start : at] = (byte) ('0' + first);
    EIGHT_BYTES.set(out, start + 1, upper | ZEROS);
    EIGHT_BYTES.set(out, start + 9, lower | ZEROS);
    if (fraction) {
      return start + 1 + further;
    }
    if (exponent >= 0 && exponent < 7) {
      System.arraycopy(out, at + 2, out, at + 1, exponent);
      out[at + 1 + exponent] = '.';
      return at + 2 + Math.max(further, exponent + 1);
    }
    return writeExponent(exponent, out, at + 2 + Math.max(further, 1));
  }

  private static int writeExponent(int exponent, byte[] out, int at) {
    out[at] = 'E';
    out[at + 1] = '-';
    return writeWhole(Math.abs(exponent), out, at + (exponent < 0 ? 2 : 1));
  }

  /** Writes a number from 0 to 99,999,999, and may touch eight bytes. */
  static int writeWhole(int number, byte[] out, int at) {
    long digits = spread(number);
    int zeros = Math.min(7, Long.numberOfTrailingZeros(digits) / 8);
    EIGHT_BYTES.set(out, at, (digits | ZEROS) >>> (8 * zeros));
    return at + 8 - zeros;
  }

  /** Eight digits, one in each byte and the first in the lowest, by halving three times. */
  private static long spread(long number) {
    long high = number / 10_000;
    long fours = high | ((number - 10_000 * high) << 32);
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000_007F_0000_007FL;
    long twos = hundreds | ((fours - 100 * hundreds) << 16);
    long tens = ((twos * 103) >>> 10) & 0x000F_000F_000F_000FL;
    return tens | ((twos - 10 * tens) << 8);
  }
}
