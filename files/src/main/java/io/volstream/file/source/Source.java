package io.volstream.file.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The samples of one format of file. */
public interface Source extends Closeable {

  /** The step between rows that have no time. */
  long MICROS_PER_ROW = 1_000_000;

  /** The time that so many samples take at so many a second, in microseconds. */
  static long duration(long samples, double rate) {
    return Math.round((double) samples * MICROS_PER_ROW / rate);
  }

  Outline outline();

  default TimeScale timeScale() {
    return TimeScale.DATES;
  }

  /** Null unless the file is a radar capture. */
  default @Nullable CaptureShape capture() {
    return null;
  }

  /** The next sample, or null after the last. */
  @Nullable FileSample next() throws IOException;

  /** Lines on what was left out or looks wrong; complete once all is read. */
  List<String> remarks();

  @Override
  default void close() throws IOException {}
}
