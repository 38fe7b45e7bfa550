package io.volstream.job.series;

import io.volstream.basket.BasketWarnings;
import io.volstream.basket.Book;
import io.volstream.settings.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Names the members that hold one basket up, in the log and in a metric. The models topic cannot,
 * because how long a basket waits depends on the wall clock.
 */
final class HoldUps {
  private static final Logger LOG = LoggerFactory.getLogger(HoldUps.class);
  private static final long BEFORE_WARNING_MILLIS = 10_000;
  private static final long BETWEEN_WARNINGS_MILLIS = 600_000;

  /** A metric cannot be taken back, so their number for each basket is limited. */
  private static final int MOST_METRICS = 100;

  private final String basket;
  private final MetricGroup metrics;
  private final Set<String> registered = new HashSet<>();
  private volatile Set<String> members = Set.of();
  private volatile long heldMillis;
  private volatile long waiting;
  private long nextWarning;

  HoldUps(String basket, MetricGroup ofTask) {
    this.basket = basket;
    metrics = ofTask.addGroup("basket", basket);
    metrics.gauge("waiting", (Gauge<Long>) () -> waiting);
  }

  /**
   * Updates the metrics from the book. A wait counts from the task's start at the earliest, and no
   * member is named until it has lasted for one interval between polls.
   */
  void update(Book book, long started, long now, long pollMillis) {
    waiting = book.waiting();
    heldMillis = waiting == 0 ? 0 : now - Math.max(started, book.heldSince());
    List<String> holding = heldMillis < pollMillis ? List.of() : book.holdingUp();
    members = Set.copyOf(holding);
    for (String member : holding) {
      if (registered.size() < MOST_METRICS && registered.add(member)) {
        metrics
            .addGroup("member", member)
            .gauge("heldMillis", (Gauge<Long>) () -> members.contains(member) ? heldMillis : 0);
      }
    }
    if (heldMillis >= BEFORE_WARNING_MILLIS && now >= nextWarning) {
      nextWarning = now + BETWEEN_WARNINGS_MILLIS;
      LOG.warn(
          "The basket '{}' has been held up for {} s by {}. It goes on once the others are five periods ahead, or after input.idle-flush",
          Texts.oneLine(basket, 100),
          heldMillis / 1000,
          Texts.oneLine(BasketWarnings.members(holding), 500));
    }
  }

  /** For a basket that has ended. */
  void clear() {
    waiting = 0;
    members = Set.of();
  }
}
