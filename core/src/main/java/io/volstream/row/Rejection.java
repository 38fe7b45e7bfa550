package io.volstream.row;

/**
 * Why a sample cannot be used.
 *
 * @param reason a short code that stays the same in every release
 */
public record Rejection(String reason, String message) {
  /** The answer for a sample that the user has filtered. It is counted, and gives no reject. */
  public static final Rejection OUTSIDE_HOURS =
      new Rejection("outside-hours", "the time is outside session.hours");
}
