package io.volstream.cli.dashboard;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_NOT_IMPLEMENTED;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.volstream.page.PageData;
import io.volstream.record.Records;
import io.volstream.row.ContributionsRow;
import io.volstream.row.ForecastRow;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;

/** The answers under {@code /api}. Other programs depend on their fields and statuses. */
final class Lookup {
  private final NewestForecasts newest;
  private final Health health;
  private final LiveBooks books;

  record Answer(int status, ObjectNode body) {
    static Answer error(int status, String message) {
      return new Answer(status, PageData.object().put("error", message));
    }
  }

  Lookup(NewestForecasts newest, LiveBooks books, Health health) {
    this.books = books;
    this.newest = newest;
    this.health = health;
  }

  /** Whatever the status, the answer holds what is known of the keys. */
  Answer forecasts(List<String> keys) {
    if (keys.isEmpty()) {
      return Answer.error(HTTP_BAD_REQUEST, "Name a key, as in /api/forecasts?key=AAPL&key=MSFT.");
    }
    if (health.lacksLatestTopic()) {
      return Answer.error(HTTP_NOT_IMPLEMENTED, "topics.latest is none, so there are no lookups.");
    }
    // The status is judged first, so that it never vouches for more than the table then holds.
    List<Trouble> problems = health.problems();
    ObjectNode body = status(problems);
    ArrayNode found = body.putArray("forecasts");
    ArrayNode unknown = body.putArray("unknown");
    long now = health.now();
    for (String key : new LinkedHashSet<>(keys)) {
      NewestForecasts.Stored stored = newest.get(key);
      if (stored == null) {
        unknown.add(key);
      } else {
        ForecastRow row = stored.row();
        found
            .addObject()
            .put("key", key)
            .put("written", Instant.ofEpochMilli(stored.written).toString())
            .put("ageSeconds", (double) Math.max(0, now - stored.written) / 1000)
            .put("sampleAgeSeconds", (double) (now - row.time() / 1000) / 1000)
            .putRawValue("forecast", new RawValue(Records.jsonLine(row)));
      }
    }
    return judged(problems, body);
  }

  Answer contributions(List<String> baskets) {
    if (baskets.isEmpty()) {
      return Answer.error(HTTP_BAD_REQUEST, "Name a basket, as in /api/contributions?key=book.");
    }
    if (health.lacksContributionsTopic()) {
      return Answer.error(
          HTTP_NOT_IMPLEMENTED, "topics.contributions is none, so there are no contributions.");
    }
    List<Trouble> problems = health.problemsOfContributions();
    ObjectNode body = status(problems);
    ArrayNode found = body.putArray("contributions");
    ArrayNode unknown = body.putArray("unknown");
    for (String basket : new LinkedHashSet<>(baskets)) {
      ContributionsRow row = books.contributions(basket);
      // A basket that has ended loses its newest forecast, but its contributions stay in their
      // topic.
      if (row == null || (!health.lacksLatestTopic() && newest.get(basket) == null)) {
        unknown.add(basket);
      } else {
        found.addRawValue(new RawValue(Records.jsonLine(row)));
      }
    }
    return judged(problems, body);
  }

  private static Answer judged(List<Trouble> problems, ObjectNode body) {
    if (problems.stream().anyMatch(problem -> problem.kind().spoilsLookups())) {
      return new Answer(HTTP_UNAVAILABLE, body);
    }
    return new Answer(body.path("unknown").isEmpty() ? HTTP_OK : HTTP_NOT_FOUND, body);
  }

  Answer health() {
    List<Trouble> problems = health.problems();
    return new Answer(
        isHealthy(problems) ? HTTP_OK : HTTP_UNAVAILABLE,
        status(problems).put("keys", newest.size()));
  }

  private ObjectNode status(List<Trouble> problems) {
    ObjectNode body = PageData.object().put("healthy", isHealthy(problems));
    Trouble.write(problems, body.putArray("problems"));
    return body.put(
        "asOf",
        health.completeAsOf().map(time -> Instant.ofEpochMilli(time).toString()).orElse(null));
  }

  private static boolean isHealthy(List<Trouble> problems) {
    return problems.stream().noneMatch(problem -> problem.kind().isFault());
  }
}
