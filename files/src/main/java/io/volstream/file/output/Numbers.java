package io.volstream.file.output;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Numbers as cells of a file. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that reads back as the same double. */
  public static String format(double number) {
    return NumberOutput.toString(number, true);
  }
}
