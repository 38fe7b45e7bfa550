package io.volstream.file.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one number is stored.
 *
 * @param type f for floating point, i for signed and u for unsigned whole numbers
 * @param size in bytes
 * @param complex whether numbers come in pairs, I and then Q
 */
record SampleType(char type, int size, ByteOrder order, boolean complex) {
  private static final Pattern SIGMF =
      Pattern.compile("([rc])(f32|f64|[iu](?:8|16|32))(?:_([lb])e)?");
  private static final Pattern NUMPY = Pattern.compile("([<>|])(f[48]|c8|c16|i[1248]|u[124])");

  /** From a name such as {@code cf32_le}; little-endian unless it says otherwise. */
  static Optional<SampleType> ofSigmf(String name) {
    Matcher parts = SIGMF.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String number = parts.group(2);
    return Optional.of(
        new SampleType(
            number.charAt(0),
            Integer.parseInt(number.substring(1)) / Byte.SIZE,
            "b".equals(parts.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            parts.group(1).equals("c")));
  }

  /** From a description such as {@code <c8}. */
  static Optional<SampleType> ofNumpy(String description) {
    Matcher parts = NUMPY.matcher(description);
    if (!parts.matches()) {
      return Optional.empty();
    }
    char type = description.charAt(1);
    int size = Integer.parseInt(description.substring(2));
    ByteOrder order = parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return Optional.of(
        type == 'c'
            ? new SampleType('f', size / 2, order, true)
            : new SampleType(type, size, order, false));
  }

  SampleType inPairs() {
    return new SampleType(type, size, order, true);
  }

  int bytesPerSample() {
    return complex ? 2 * size : size;
  }

  double read(ByteBuffer bytes) {
    if (type == 'f') {
      return size == Float.BYTES ? bytes.getFloat() : bytes.getDouble();
    }
    long signed =
        switch (size) {
          case 1 -> bytes.get();
          case 2 -> bytes.getShort();
          case 4 -> bytes.getInt();
          default -> bytes.getLong();
        };
    return (double) (type == 'u' ? signed & ((1L << (Byte.SIZE * size)) - 1) : signed);
  }
}
