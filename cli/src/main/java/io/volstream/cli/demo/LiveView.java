package io.volstream.cli.demo;

import io.volstream.backtest.Summary;
import io.volstream.radar.CellKey;
import io.volstream.record.OutputKind;
import io.volstream.row.ContributionsRow;
import io.volstream.row.ContributionsRow.Share;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.OutputRow;
import io.volstream.row.TrackRow;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Prints what comes back from the job: each detection, report of earnings and change of a track,
 * and now and then the first keys' forecasts and the book's risk.
 */
public final class LiveView {
  private static final long MICROS_PER_ROW = 1_000_000;
  private static final long MICROS_PER_BOOK = 5_000_000;
  private static final int KEYS_IN_A_ROW = 5;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneOffset.UTC);

  private final Scenario scenario;
  private final Feed feed;
  private final PrintWriter out;

  private final Summary summary = new Summary();
  private final SortedMap<String, Double> volatilities = new TreeMap<>();
  private long nextRow;
  private long nextBook;
  private int found;
  private int targetDwells;
  private final Set<Long> targetFound = new HashSet<>();
  private int falseLines;
  private final Map<Long, Long> cellOfTrack = new HashMap<>();

  public LiveView(Scenario scenario, Feed feed, PrintWriter out) {
    this.scenario = scenario;
    this.feed = feed;
    this.out = out;
  }

  /** Takes a message of an output topic. */
  public void show(OutputKind kind, byte[] message) throws IOException {
    OutputRow row = RecordReader.read(kind, message);
    if (row instanceof TrackRow track) {
      track(track);
      return;
    }
    if (row instanceof ContributionsRow shares) {
      book(shares);
      return;
    }
    summary.add(row);
    if (row instanceof ForecastRow forecast) {
      forecast(forecast);
    } else if (row instanceof DetectionRow detection) {
      detection(detection);
    } else if (row instanceof DwellRow dwell && feed.isLive(dwell.time())) {
      dwell(dwell);
    }
  }

  private void dwell(DwellRow dwell) {
    int cell = CellKey.parse(dwell.key()).cell();
    // In the dwell in which it crosses, the target is in two cells.
    boolean target =
        cell == feed.targetCell(dwell.time())
            || cell == feed.targetCell(dwell.time() - MICROS_PER_ROW);
    targetDwells += cell == 0 ? 1 : 0;
    if (dwell.detected()) {
      if (target) {
        targetFound.add(dwell.sequence());
      }
      falseLines += target ? 0 : 1;
      print(
          dwell.time(),
          String.format(
              Locale.ROOT,
              "LINE on %s: Doppler %+.0f Hz, statistic %.1f over %.1f (%s)",
              dwell.key(),
              dwell.doppler(),
              dwell.statistic(),
              dwell.threshold(),
              target ? "the steady target" : "a false alarm"));
    }
  }

  /** Prints a track when it starts, changes its cell or ends. */
  private void track(TrackRow track) {
    Long before = cellOfTrack.put(track.track(), track.cell());
    if (before == null || before != track.cell() || track.ends()) {
      print(
          track.time(),
          String.format(
              Locale.ROOT,
              "TRACK %d %s cell %d%s%s",
              track.track(),
              track.starts() ? "started in" : track.ends() ? "ended in" : "moved to",
              track.cell(),
              extra(track, TrackRow.RANGE, ", at %.0f m"),
              extra(track, TrackRow.SPEED, ", %+.1f m/s")));
    }
  }

  private static String extra(TrackRow track, String name, String pattern) {
    double figure = track.extras().get(name, Double.NaN);
    return Double.isNaN(figure) ? "" : String.format(Locale.ROOT, pattern, figure);
  }

  private void forecast(ForecastRow forecast) {
    long time = forecast.time();
    if (feed.isEarnings(forecast.key(), time)) {
      print(
          time,
          String.format(
              Locale.ROOT,
              "EARNINGS of %s: a move of %+.1f%%, for which the calendar had raised the volatility %.1f times (%s)",
              forecast.key(),
              100 * forecast.value(),
              forecast.extras().get(ForecastRow.EVENT, 1),
              forecast.detected() ? "still an alarm" : "no alarm"));
    }
    if (!Double.isNaN(forecast.nextVolatility()) && scenario.keys.contains(forecast.key())) {
      volatilities.put(forecast.key(), forecast.nextVolatility());
    }
    if (feed.isLive(time) && time >= nextRow && volatilities.size() == scenario.keys.size()) {
      nextRow = time + MICROS_PER_ROW;
      StringBuilder row = new StringBuilder("forecast volatility");
      volatilities.entrySet().stream()
          .limit(KEYS_IN_A_ROW)
          .forEach(
              key ->
                  row.append(
                      String.format(Locale.ROOT, "  %s %.4f", key.getKey(), key.getValue())));
      print(time, row.toString());
    }
  }

  private void book(ContributionsRow row) {
    if (!feed.isLive(row.time()) || row.time() < nextBook) {
      return;
    }
    nextBook = row.time() + MICROS_PER_BOOK;
    double volatility = row.members().stream().mapToDouble(Share::volatility).sum();
    StringBuilder line =
        new StringBuilder(String.format(Locale.ROOT, "BOOK volatility %,.0f, from", volatility));
    for (Share member : row.members()) {
      line.append(
          String.format(
              Locale.ROOT, "  %s %.0f%%", member.key(), 100 * member.volatility() / volatility));
    }
    print(row.time(), line.toString());
  }

  private void detection(DetectionRow detection) {
    String key = detection.key();
    long time = detection.time();
    if (!feed.isLive(time)) {
      return;
    }
    boolean planted = feed.isPlanted(key, time);
    found += planted ? 1 : 0;
    print(
        time,
        String.format(
            Locale.ROOT,
            "DETECTION on %s: %.1f volatilities, p-value %.1e (%s)",
            key,
            detection.score(),
            detection.pValue(),
            planted
                ? "a planted " + scenario.event
                : feed.isHitByMember(key, time) ? "a member's price shock" : "a false alarm"));
  }

  private void print(long time, String text) {
    out.println(CLOCK.format(Instant.EPOCH.plus(time, ChronoUnit.MICROS)) + "Z  " + text);
    out.flush();
  }

  public long forecasts() {
    return summary.forecasts();
  }

  public void printSummary() {
    out.println(summary.describe(feed.samples()));
    if (targetDwells > 0) {
      out.println(
          "Found the steady target in %s of %s dwells; false lines in the other cells: %s; tracks: %s"
              .formatted(targetFound.size(), targetDwells, falseLines, cellOfTrack.size()));
    }
    out.println("Detected " + found + " of " + feed.plantedEvents() + " planted events");
  }
}
