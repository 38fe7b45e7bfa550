package io.volstream.settings;

/** A setting that is unknown, impossible, or at odds with another. The message is for the user. */
public final class SettingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public SettingException(String message) {
    super(message);
  }

  public SettingException(String name, Object value, String allowed) {
    super(name + " is '" + printable(value) + "', but must be " + allowed);
  }

  /** The user's text on one short line. */
  static String printable(Object value) {
    return Texts.oneLine(Texts.withoutLogins(value.toString()), 100);
  }
}
