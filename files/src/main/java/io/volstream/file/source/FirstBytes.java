package io.volstream.file.source;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The start of a stream, read ahead.
 *
 * @param complete whether the stream ends with these bytes
 * @param live whether a pipe was too slow to fill the head, and so may never end
 * @param whole the stream from its first byte
 */
@SuppressWarnings("ArrayRecordComponent")
record FirstBytes(byte[] bytes, boolean complete, boolean live, InputStream whole) {
  static final FirstBytes NONE =
      new FirstBytes(new byte[0], true, false, InputStream.nullInputStream());
  private static final int SIZE = 1 << 20;
  private static final int CHUNK = 1 << 16;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

  static FirstBytes of(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(SIZE);
    return of(bytes, bytes.length < SIZE, false, in);
  }

  private static FirstBytes of(byte[] bytes, boolean complete, boolean live, InputStream rest) {
    return new FirstBytes(
        bytes, complete, live, new SequenceInputStream(new ByteArrayInputStream(bytes), rest));
  }

  /** Waits for two lines, and then at most two seconds more, so that a live feed is not held up. */
  static FirstBytes ofPipe(InputStream in) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long lines = 0;
    long since = 0;
    while (bytes.size() < SIZE) {
      FutureTask<byte[]> next = readInBackground(in);
      long patience = lines < 2 ? Long.MAX_VALUE : since + PATIENCE_NANOS - System.nanoTime();
      byte[] chunk = await(next, patience);
      if (chunk == null) {
        return of(bytes.toByteArray(), false, true, new SequenceInputStream(pending(next), in));
      }
      if (chunk.length == 0) {
        return of(bytes.toByteArray(), true, false, in);
      }
      bytes.write(chunk);
      if (lines < 2) {
        lines += lines(chunk);
        since = System.nanoTime();
      }
    }
    return of(bytes.toByteArray(), false, false, in);
  }

  static long lines(byte[] bytes) {
    return IntStream.range(0, bytes.length).filter(i -> bytes[i] == '\n').count();
  }

  private static FutureTask<byte[]> readInBackground(InputStream in) {
    FutureTask<byte[]> task =
        new FutureTask<>(
            () -> {
              byte[] chunk = new byte[CHUNK];
              return Arrays.copyOf(chunk, Math.max(0, in.read(chunk)));
            });
    Thread thread = new Thread(task, "read-ahead");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  private static byte @Nullable [] await(FutureTask<byte[]> chunk, long nanos) throws IOException {
    try {
      return chunk.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      return null;
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** The chunk that a background thread is still reading; the first read waits for it. */
  private static InputStream pending(FutureTask<byte[]> chunk) {
    return new ProxyInputStream(InputStream.nullInputStream()) {
      private boolean arrived;

      @Override
      protected void beforeRead(int count) throws IOException {
        if (!arrived) {
          in = new ByteArrayInputStream(requireNonNull(await(chunk, Long.MAX_VALUE)));
          arrived = true;
        }
      }
    };
  }
}
