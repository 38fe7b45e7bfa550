package io.volstream.calendar;

import io.volstream.settings.Texts;
import io.volstream.settings.Times;
import java.io.Serializable;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One row of a calendar. Its time, key and name together tell it from every other.
 *
 * @param key a pattern, or several with commas between
 * @param name the kind of event, of which each key learns the effect
 */
public record ScheduledEvent(long time, String key, String name, boolean cancelled)
    implements Serializable {
  public static final String EVERY_KEY = "*";
  public static final String UNNAMED = "event";

  // What the columns of a calendar may be called.
  public static final Pattern KEY_COLUMN =
      Pattern.compile("(?i)key|pattern|symbol|sym|ticker|instrument|isin|pair|stock");
  public static final Pattern NAME_COLUMN = Pattern.compile("(?i)event([ _]?(name|type))?");
  public static final Pattern CANCELLED_COLUMN = Pattern.compile("(?i)cancell?ed");

  private static final int LONGEST_NAME = 200;
  private static final int LONGEST_KEY = 4096;

  /**
   * Checks the values.
   *
   * @throws IllegalArgumentException with the cause
   */
  public ScheduledEvent {
    // A large calendar repeats a few texts many times.
    key = key.strip().intern();
    name = name.isBlank() ? UNNAMED : name.strip().intern();
    if (!Times.isInRange(time)) {
      throw new IllegalArgumentException("the event's time is outside the years 1 to 9899");
    } else if (key.length() > LONGEST_KEY
        || Stream.of(key.split(",", -1)).anyMatch(String::isBlank)) {
      throw new IllegalArgumentException(
          "the event's key is empty or too long; " + EVERY_KEY + " stands for every key");
    } else if (name.length() > LONGEST_NAME) {
      throw new IllegalArgumentException(
          "the event's name is longer than " + LONGEST_NAME + " characters");
    }
  }

  /** Reads a cell of the column {@code cancelled}. */
  public static boolean isCancelled(String cell) {
    if (!cell.matches("(?i)|true|false|yes|no|[01]")) {
      throw new IllegalArgumentException(
          "cancelled is '" + Texts.oneLine(cell, 40) + "', but must be true or false");
    }
    return cell.matches("(?i)true|yes|1");
  }

  public ScheduledEvent asCancelled() {
    return new ScheduledEvent(time, key, name, true);
  }
}
