package io.volstream.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** What a command printed, and its exit status. */
public record Outcome(int status, String out, String err) {
  /** Kafka's sink allows a process only one job of a name at a time. */
  private static final Object DEFAULT_JOB = new Object();

  /** Runs a command in this process. */
  public static Outcome of(Object... arguments) {
    List<String> words = words(arguments);
    if (words.indexOf("run") == 0 && !words.contains("--state-dir")) {
      // This process has the real user's state folder.
      words.add("--state-dir=target/state-" + UUID.randomUUID());
    }
    if (words.indexOf("replay") != 0) {
      return run(words);
    }
    synchronized (DEFAULT_JOB) {
      return run(words);
    }
  }

  private static Outcome run(List<String> words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  /** Paths stay whole, texts are split at blanks, and arrays are opened. */
  public static List<String> words(Object... arguments) {
    List<String> words = new ArrayList<>();
    for (Object argument : arguments) {
      if (argument instanceof Object[] several) {
        words.addAll(words(several));
      } else {
        words.addAll(
            argument instanceof String text
                ? List.of(text.split(" +"))
                : List.of(argument.toString()));
      }
    }
    return words;
  }

  public Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Checks that the command failed with one line, which has all these words. */
  public void failed(int expectedStatus, String... words) {
    assertThat(err).hasLineCount(1).contains(words);
    assertThat(status).isEqualTo(expectedStatus);
    assertThat(out).isEmpty();
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(succeeded().out);
  }
}
