package io.volstream.file.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.volstream.settings.Times;
import java.util.Arrays;

/** Builds UTF-8 text that is mostly numbers and times. For one thread. */
public final class TextBuffer {
  private static final int LONGEST_WHOLE = 20;
  private static final int REMEMBERED_BITS = 12;

  private byte[] bytes = new byte[256];
  private int size;

  /** Recent numbers, by a hash of their bits. Half of a row's figures stood in the row before. */
  private final long[] numbers = new long[1 << REMEMBERED_BITS];

  private final byte[][] numberTexts = new byte[numbers.length][];

  /** Rows of many keys repeat each time. */
  private long lastTime;

  private byte[] lastTimeText = Times.format(0).getBytes(UTF_8);

  /** Gives the text, and starts anew. */
  public byte[] take() {
    byte[] text = Arrays.copyOf(bytes, size);
    size = 0;
    return text;
  }

  public TextBuffer ascii(char character) {
    makeRoom(1);
    bytes[size++] = (byte) character;
    return this;
  }

  public TextBuffer bytes(byte[] text) {
    makeRoom(text.length);
    System.arraycopy(text, 0, bytes, size, text.length);
    size += text.length;
    return this;
  }

  public TextBuffer text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  public TextBuffer whole(long number) {
    makeRoom(LONGEST_WHOLE);
    size = NumberOutput.outputLong(number, bytes, size);
    return this;
  }

  /** As {@link Numbers#format} writes it. NaN has no text. */
  public TextBuffer number(double number) {
    if (Double.isNaN(number)) {
      return this;
    }
    long bits = Double.doubleToRawLongBits(Math.abs(number));
    int slot = (int) ((bits * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - REMEMBERED_BITS));
    if (numberTexts[slot] == null || numbers[slot] != bits) {
      numbers[slot] = bits;
      numberTexts[slot] = Numbers.format(Math.abs(number)).getBytes(UTF_8);
    }
    return (Math.copySign(1, number) < 0 ? ascii('-') : this).bytes(numberTexts[slot]);
  }

  /** As {@link Times#format} writes it. */
  public TextBuffer time(long micros) {
    if (micros != lastTime) {
      lastTime = micros;
      lastTimeText = Times.format(micros).getBytes(UTF_8);
    }
    return bytes(lastTimeText);
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
