package io.volstream.file.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import io.volstream.settings.Times;

/** Builds UTF-8 text that is mostly numbers and times. For one thread. */
public final class TextBuffer {
  private final ByteArrayBuilder bytes = new ByteArrayBuilder();

  /** Rows of many keys repeat each time. */
  private long lastTime;

  private byte[] lastTimeText = Times.format(0).getBytes(UTF_8);

  /** Gives the text, and starts anew. */
  public byte[] take() {
    byte[] text = bytes.toByteArray();
    bytes.reset();
    return text;
  }

  public TextBuffer ascii(char character) {
    bytes.append(character);
    return this;
  }

  public TextBuffer bytes(byte[] text) {
    bytes.write(text);
    return this;
  }

  public TextBuffer text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  public TextBuffer whole(long number) {
    return text(Long.toString(number));
  }

  /** As {@link Numbers#format} writes it. NaN has no text. */
  public TextBuffer number(double number) {
    return Double.isNaN(number) ? this : text(Numbers.format(number));
  }

  /** As {@link Times#format} writes it. */
  public TextBuffer time(long micros) {
    if (micros != lastTime) {
      lastTime = micros;
      lastTimeText = Times.format(micros).getBytes(UTF_8);
    }
    return bytes(lastTimeText);
  }
}
