package io.volstream.file.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.commons.io.IOUtils;

/** Reads binary numbers of one type. It waits for no more of a pipe than the next number. */
final class NumberStream {
  private static final int BUFFER = 1 << 16;

  private final InputStream in;
  private final SampleType type;
  private final ByteBuffer buffer;

  NumberStream(InputStream in, SampleType type) {
    this.in = in;
    this.type = type;
    buffer = ByteBuffer.allocate(BUFFER).order(type.order()).limit(0);
  }

  boolean hasNumber() throws IOException {
    return buffer.remaining() >= type.size() || fill();
  }

  /** Whether not even a part of a number is left. */
  boolean isAtEnd() throws IOException {
    return !hasNumber() && !buffer.hasRemaining();
  }

  /** Ask {@link #hasNumber} first. */
  double next() {
    return type.read(buffer);
  }

  void skip(long bytes) throws IOException {
    int buffered = (int) Math.min(bytes, buffer.remaining());
    buffer.position(buffer.position() + buffered);
    IOUtils.skipFully(in, bytes - buffered);
  }

  private boolean fill() throws IOException {
    buffer.compact();
    int count = 0;
    while (count >= 0 && buffer.position() < type.size()) {
      count = in.read(buffer.array(), buffer.position(), buffer.remaining());
      buffer.position(buffer.position() + Math.max(0, count));
    }
    buffer.flip();
    return count >= 0;
  }
}
