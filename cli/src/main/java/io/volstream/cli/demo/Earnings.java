package io.volstream.cli.demo;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.cli.kafka.SamplePublisher;
import io.volstream.configuration.TableTopics;
import io.volstream.record.Records;
import io.volstream.schema.Event;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * One stock of the market reports its earnings every ten seconds, and moves far when it does. The
 * calendar tells the job beforehand, so that the move is no alarm.
 *
 * @param start of the live feed, in microseconds
 */
record Earnings(long start) {
  static final String KEY = "EMBER";
  static final double VOLATILITIES = 4;

  private static final long FIRST = 2_000_000;
  private static final long EVERY = 10_000_000;

  boolean isDue(String key, long time) {
    return key.equals(KEY) && time >= start && (time - start) % EVERY == FIRST;
  }

  /** Publishes the reports of so long a feed, and the one after it. */
  void publish(Settings settings, Duration duration) throws IOException {
    List<ScheduledEvent> reports =
        LongStream.rangeClosed(0, TimeUnit.MICROSECONDS.convert(duration) / EVERY + 1)
            .mapToObj(n -> new ScheduledEvent(start + FIRST + n * EVERY, KEY, "earnings", false))
            .toList();
    Optional<String> topic = settings.get(TableTopics.EVENTS);
    if (topic.isPresent()) {
      SamplePublisher.publish(
          settings,
          topic.get(),
          Event.class,
          reports,
          report -> String.valueOf(report.time()),
          Records::of);
    }
  }
}
