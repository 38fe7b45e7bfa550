package io.volstream.file.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.settings.Times;
import java.util.Arrays;

/**
 * Builds UTF-8 text that is mostly numbers and times. Many of a result's numbers have just been
 * written, as a volatility was the last row's next one, so it remembers its recent texts. For one
 * thread.
 */
public final class TextBuffer {
  /** Enough for the few numbers that each of some hundred keys carries to its next row. */
  private static final int PLACE_BITS = 11;

  private static final int ROOM = ShortestDigits.ROOM;
  private static final long SECOND = 1_000_000;
  private static final long MINUTE = 60 * SECOND;
  private static final long DAY = 24 * 60 * MINUTE;

  private final ShortestDigits digits = new ShortestDigits();

  /**
   * In pairs: a number's bits; and where its text was written, with the length in the last byte.
   */
  private final long[] recent = new long[2 << PLACE_BITS];

  /** The bytes that were written before the present text. */
  private long taken;

  /** The last time, and where the present text has it. */
  private long lastTime;

  private int timeStart = -1;
  private int timeLength;
  private long day = Long.MIN_VALUE;
  private byte[] date = new byte[0];
  private byte[] bytes = new byte[1024];
  private int size;

  public TextBuffer() {
    Arrays.fill(recent, -1);
  }

  public int size() {
    return size;
  }

  /** Gives the text, and starts anew. */
  public byte[] take() {
    byte[] text = Arrays.copyOf(bytes, size);
    taken += size;
    timeStart = -1;
    size = 0;
    return text;
  }

  private void reserve(int room) {
    if (bytes.length - size < room) {
      bytes = Arrays.copyOf(bytes, 2 * (size + room));
    }
  }

  public TextBuffer ascii(char character) {
    reserve(1);
    bytes[size++] = (byte) character;
    return this;
  }

  public TextBuffer bytes(byte[] text) {
    reserve(text.length);
    System.arraycopy(text, 0, bytes, size, text.length);
    size += text.length;
    return this;
  }

  public TextBuffer text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  public TextBuffer whole(long number) {
    if (number < 0 || number > 99_999_999) {
      return text(Long.toString(number));
    }
    reserve(Long.BYTES);
    size = ShortestDigits.writeWhole((int) number, bytes, size);
    return this;
  }

  /** As {@link Numbers#format} writes it. NaN has no text. */
  public TextBuffer number(double number) {
    if (Double.isNaN(number)) {
      return this;
    }
    long signed = Double.doubleToRawLongBits(number);
    long bits = signed & Long.MAX_VALUE;
    reserve(1 + ROOM);
    bytes[size] = '-';
    int start = size + (int) (signed >>> 63);
    int place = 2 * (int) ((bits * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - PLACE_BITS));
    long earlier = (recent[place + 1] >> Byte.SIZE) - taken;
    if (recent[place] == bits && earlier >= 0) {
      // A copy of a fixed length is quicker, and what follows overwrites the rest.
      System.arraycopy(bytes, (int) earlier, bytes, start, ROOM);
      size = start + (byte) recent[place + 1];
    } else {
      size = digits.write(Math.abs(number), bytes, start);
      recent[place] = bits;
      recent[place + 1] = ((taken + start) << Byte.SIZE) + size - start;
    }
    return this;
  }

  /** As {@link Times#format} writes it. */
  public TextBuffer time(long micros) {
    if (micros != lastTime || timeStart < 0) {
      lastTime = micros;
      timeStart = size;
      timeLength = newTime(micros).size - timeStart;
      return this;
    }
    reserve(timeLength);
    System.arraycopy(bytes, timeStart, bytes, size, timeLength);
    size += timeLength;
    return this;
  }

  private TextBuffer newTime(long micros) {
    if (Math.floorDiv(micros, DAY) != day) {
      day = Math.floorDiv(micros, DAY);
      String text = Times.format(micros);
      date = text.substring(0, text.indexOf('T')).getBytes(UTF_8);
    }
    bytes(date).reserve(ROOM);
    long clock = Math.floorMod(micros, DAY);
    int minutes = (int) (clock / MINUTE);
    field('T', 100 + minutes / 60);
    field(':', 100 + minutes % 60);
    field(':', 100 + (int) (clock % MINUTE / SECOND));
    int fraction = (int) (clock % SECOND);
    if (fraction > 0) {
      field('.', fraction % 1000 == 0 ? 1000 + fraction / 1000 : 1_000_000 + fraction);
    }
    return ascii('Z');
  }

  /** The number has a leading 1, which keeps the zeros after it and gives way to the mark. */
  private void field(char mark, int number) {
    int start = size;
    size = ShortestDigits.writeWhole(number, bytes, start);
    bytes[start] = (byte) mark;
  }
}
