package io.volstream.row;

import org.jspecify.annotations.Nullable;

/**
 * A refusal for the operator and the SQL function, which add their input at hand.
 *
 * @param late the sample if it is late, since it may then have been held from an earlier input
 */
public record PlainRefusal(String reason, String message, @Nullable Input late) implements Refusal {
  public static PlainRefusal of(Rejection why, Origin origin, Input sample) {
    return new PlainRefusal(
        why.reason(), why.message(), why.reason().equals("late") ? sample : null);
  }

  public static PlainRefusal missing(String field) {
    return new PlainRefusal("missing-field", field + " is null", null);
  }
}
