package io.volstream.file.source;

/** A file that cannot be used. The message names the place and, where there is one, the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }
}
