package io.volstream.wire.read;

import io.volstream.row.Rejection;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A message, or a part of one, that is no sample. It has no stack trace, because a flood of them
 * must be cheap.
 */
public final class BadMessage extends Exception {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final TreeMap<String, String> details = new TreeMap<>();

  public BadMessage(String reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  public static BadMessage undecodable(String message) {
    return new BadMessage("undecodable", message);
  }

  static BadMessage tooManyExtras() {
    return new BadMessage(
        "too-many-extras", "extras has more than " + MessageDecoder.MAX_EXTRAS + " entries");
  }

  public static BadMessage tooManySamples(String path, String element) {
    return new BadMessage(
            "too-many-samples",
            "%s and all after it are left out: a message may hold %s samples"
                .formatted(element, MessageDecoder.MAX_SAMPLES))
        .at(path, element);
  }

  /** Names the field at fault and the array's element that it belongs to; either may be empty. */
  public BadMessage at(String path, String element) {
    details.put("path", path);
    details.put("element", element);
    details.values().removeIf(String::isEmpty);
    return this;
  }

  /** The same reason, with a cause before the text. */
  BadMessage after(String cause) {
    return new BadMessage(reason, cause + ": " + getMessage());
  }

  public Rejection rejection() {
    return new Rejection(reason, String.valueOf(getMessage()));
  }

  /** For the reject's extras. */
  public SortedMap<String, String> details() {
    return details;
  }
}
