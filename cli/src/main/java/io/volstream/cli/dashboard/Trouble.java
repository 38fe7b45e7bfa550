package io.volstream.cli.dashboard;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.volstream.settings.Setting;
import java.time.Instant;
import java.util.List;

/**
 * A reason why the results may be out of date.
 *
 * @param since the last moment at which all was known to be well, in milliseconds since 1970
 * @param message whole sentences, which do not name that moment
 */
public record Trouble(Kind kind, long since, String message) {
  /** Their names are part of the HTTP interface. */
  public enum Kind {
    STARTING,
    ENDED,
    BROKER,
    LATEST,
    INPUT_BROKER,
    JOB,
    QUIET;

    /** Whether the topic may hold a newer forecast than the server has. */
    boolean spoilsLookups() {
      return this != INPUT_BROKER && this != JOB && this != QUIET;
    }

    /** A feed may rest, so silence alone is no fault. */
    public boolean isFault() {
      return this != QUIET;
    }
  }

  static void write(List<Trouble> problems, ArrayNode array) {
    for (Trouble problem : problems) {
      array
          .addObject()
          .put("kind", Setting.word(problem.kind))
          .put("since", Instant.ofEpochMilli(problem.since).toString())
          .put("message", problem.message);
    }
  }
}
