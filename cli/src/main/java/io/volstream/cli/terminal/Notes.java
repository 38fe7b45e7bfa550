package io.volstream.cli.terminal;

import io.volstream.settings.Texts;
import java.io.PrintWriter;

/** The lines that tell the user what a command is doing, or why it cannot. */
public final class Notes {
  private static final int MAX_CHARS = 1200;

  private Notes() {}

  public static void print(PrintWriter err, String message) {
    err.println("volstream: " + Texts.oneLine(Texts.withoutLogins(message), MAX_CHARS));
    err.flush();
  }
}
