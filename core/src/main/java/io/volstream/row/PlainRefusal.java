package io.volstream.row;

import org.jspecify.annotations.Nullable;

/**
 * A refusal for the operator and the SQL function, which add their input at hand.
 *
 * @param held the sample if it may have been held from an earlier input, as a late one may
 */
public record PlainRefusal(String reason, String message, @Nullable Input held) implements Refusal {
  public static PlainRefusal of(Rejection why, Origin origin, Input sample) {
    return new PlainRefusal(
        why.reason(),
        why.message(),
        why.reason().matches("late|price-not-positive|unexpected-imag") ? sample : null);
  }

  public static PlainRefusal missing(String field) {
    return new PlainRefusal("missing-field", field + " is null", null);
  }
}
