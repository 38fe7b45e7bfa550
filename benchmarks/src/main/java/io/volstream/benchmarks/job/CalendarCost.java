package io.volstream.benchmarks.job;

import io.volstream.settings.Times;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** What a calendar of 100,000 events costs a job of 10,000 keys, from Kafka to Kafka. */
public final class CalendarCost {
  private static final int KEYS = 10_000;
  private static final int STEPS = 320;
  private static final int EVENTS_OF_A_KEY = 10;
  private static final int ROUNDS = 9;

  private CalendarCost() {}

  /**
   * The events are spread over so many steps: by default 630, as for daily data with a report each
   * quarter.
   */
  public static void main(String[] args) throws Exception {
    int span = args.length > 0 ? Integer.parseInt(args[0]) : 630;
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("key,time"));
    for (int event = 0; event < KEYS * EVENTS_OF_A_KEY; event++) {
      rows.add(
          "k%05d,%s"
              .formatted(
                  event % KEYS,
                  Times.format(Rig.START_MICROS + random.nextInt(span) * 1_000_000L)));
    }
    Path file = Files.write(Files.createTempFile("volstream-", ".csv"), rows);
    file.toFile().deleteOnExit();
    try (Rig rig = new Rig()) {
      try (Rig.InputTopic feed = rig.new InputTopic("backlog", KEYS)) {
        feed.send((long) KEYS * STEPS);
      }
      // Once unmeasured, for the JIT compiler.
      micros(rig, file.toString());
      double[] ratios = new double[ROUNDS];
      for (int round = 0; round < ratios.length; round++) {
        // The machine's speed drifts, so each goes first in turn.
        boolean calendarFirst = round % 2 == 1;
        double first = micros(rig, calendarFirst ? file.toString() : "none");
        double second = micros(rig, calendarFirst ? "none" : file.toString());
        double without = calendarFirst ? second : first;
        ratios[round] = (calendarFirst ? first : second) / without;
        System.out.printf(
            Locale.ROOT,
            "%.1f µs a sample without the calendar, and %.2f times that with it%n",
            without,
            ratios[round]);
      }
      Arrays.sort(ratios);
      System.out.printf(Locale.ROOT, "median: %.2f%n", ratios[ROUNDS / 2]);
    }
  }

  private static double micros(Rig rig, String calendar) throws Exception {
    try (Rig.Job job = rig.new Job(Rig.Graph.REAL, "backlog", Map.of("events.file", calendar))) {
      return job.measure(KEYS * 100L, KEYS * (STEPS - 10L)).processor();
    }
  }
}
