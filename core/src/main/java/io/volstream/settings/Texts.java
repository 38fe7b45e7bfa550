package io.volstream.settings;

import java.util.regex.Pattern;

/** Makes text from outside fit for a message. */
public final class Texts {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

  /** All that stands before the at sign in {@code user:password@host}, with any scheme. */
  private static final Pattern LOGIN =
      Pattern.compile("(?<![^\\s'\"(=])[^\\s:'\"(=]*+:\\S{0,2000}(?=@)");

  private static final Pattern QUERY =
      Pattern.compile("(://[^\\s?@]{0,500}+\\?|@[^\\s?]{0,500}+\\?)[^\\s'\"]+");

  private Texts() {}

  /** The text with stars for the logins and queries of its addresses, where secrets travel. */
  public static String withoutLogins(String text) {
    return QUERY.matcher(LOGIN.matcher(text).replaceAll("***")).replaceAll("$1***");
  }

  /** The text up to the first sign that would part a name from its value. */
  public static String leadingName(String text) {
    return text.split("[\\s:=]", 2)[0];
  }

  /** Whether the text has half of a surrogate pair, which UTF-8 cannot hold. */
  public static boolean hasLoneSurrogate(String text) {
    return text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE);
  }

  /** At most {@code limit} chars, none of which can end a line or steer a terminal. */
  public static String oneLine(String text, int limit) {
    String start = text.length() <= limit ? text : text.substring(0, limit - 3) + "...";
    return UNPRINTABLE.matcher(start).replaceAll("?");
  }
}
