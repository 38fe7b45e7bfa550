package io.volstream.backtest.roc;

import io.volstream.file.output.CsvOutput;
import io.volstream.file.output.Numbers;
import io.volstream.file.source.Words;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The scores of a scene's tracks, as {@code track-scores.csv} and as lines for a terminal. */
public final class TrackTable {
  private final Map<String, Score> scores = new LinkedHashMap<>();
  private final long falseTracks;
  private final Scene scene;

  TrackTable(Scene scene, Score named, Score added, long falseTracks) {
    this.scene = scene;
    this.falseTracks = falseTracks;
    if (named.targets() > 0) {
      scores.put("named", named);
    }
    scores.put("added", added);
  }

  /** Without a pulse rate, which is then NaN, the columns of seconds and hours are empty. */
  public void writeCsv(Writer out, double pulseRate) {
    CsvOutput csv =
        new CsvOutput(
            out,
            List.of(
                "targets",
                "count",
                "oneTrack",
                "held",
                "firstReportDwells",
                "firstReportSeconds",
                "falseTracks",
                "falseTracksPerHour"));
    scores.forEach(
        (name, score) ->
            csv.row(
                name,
                String.valueOf(score.targets()),
                number(score.shareWithOneTrack()),
                number(score.shareHeld()),
                number(score.dwellsToFirstReport()),
                number(score.dwellsToFirstReport() * scene.pulses / pulseRate),
                String.valueOf(falseTracks),
                number(falseTracksPerHour(pulseRate))));
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "" : Numbers.format(value);
  }

  private double falseTracksPerHour(double pulseRate) {
    return 3600.0 * (double) falseTracks * pulseRate / scene.pulses / scene.dwells;
  }

  public List<String> lines(double pulseRate) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%-14s %7s %10s %6s  %s"
            .formatted("tracks", "targets", "one track", "held", "first report"));
    scores.forEach(
        (name, score) ->
            lines.add(
                String.format(
                    Locale.ROOT,
                    "%-14s %7d %10.3f %6.3f  %s",
                    name,
                    score.targets(),
                    score.shareWithOneTrack(),
                    score.shareHeld(),
                    delay(score.dwellsToFirstReport(), pulseRate))));
    lines.add(
        String.format(
            Locale.ROOT,
            "%s in %,d dwells of %s: %s",
            Words.count(falseTracks, "false track"),
            scene.dwells,
            Words.count(scene.clutterMembers, "clutter cell"),
            Double.isNaN(pulseRate)
                ? "set file.sample-rate for the false tracks an hour"
                : String.format(Locale.ROOT, "%.1f an hour", falseTracksPerHour(pulseRate))));
    return lines;
  }

  private String delay(double dwells, double pulseRate) {
    if (Double.isNaN(dwells)) {
      return "never";
    }
    return Double.isNaN(pulseRate)
        ? String.format(Locale.ROOT, "after %.1f dwells", dwells)
        : String.format(Locale.ROOT, "after %.1f s", dwells * scene.pulses / pulseRate);
  }

  /** How well some targets were tracked. */
  static final class Score {
    /** A track that held a target in one of its dwells, which count from 0. */
    record Report(long track, int dwell) {}

    private int targets;
    private int reported;
    private int withOneTrack;
    private long dwells;
    private long held;
    private long untilReported;

    /** Takes a target that was there for so many dwells, with its reports in their order. */
    void add(List<Report> reports, int life) {
      targets++;
      dwells += life;
      held += reports.stream().mapToInt(Report::dwell).distinct().count();
      if (!reports.isEmpty()) {
        reported++;
        untilReported += reports.get(0).dwell() + 1;
        withOneTrack += reports.stream().mapToLong(Report::track).distinct().count() == 1 ? 1 : 0;
      }
    }

    int targets() {
      return targets;
    }

    double shareWithOneTrack() {
      return (double) withOneTrack / targets;
    }

    double shareHeld() {
      return (double) held / (double) dwells;
    }

    /** The mean over the targets that got a track; NaN if none did. */
    double dwellsToFirstReport() {
      return (double) untilReported / reported;
    }
  }
}
