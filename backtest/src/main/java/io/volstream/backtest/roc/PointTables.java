package io.volstream.backtest.roc;

import io.volstream.backtest.roc.Point.Curve;
import io.volstream.file.output.CsvOutput;
import io.volstream.file.output.Numbers;
import io.volstream.settings.Setting;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A study's points as {@code roc.csv}, and the main ones as lines for a terminal. */
public final class PointTables {
  private static final String HEADER = "%-14s %12s %6s".formatted("detector", "realised Pfa", "Pd");

  private PointTables() {}

  public static void writeCsv(List<Point> points, Writer out) {
    CsvOutput csv =
        new CsvOutput(out, List.of("curve", "detector", "scrDb", "pfa", "pulses", "pd"));
    for (Point point : points) {
      csv.row(
          Setting.word(point.curve()),
          point.detector(),
          Double.isNaN(point.scrDb()) ? "" : Numbers.format(point.scrDb()),
          Numbers.format(point.pfa()),
          String.valueOf(point.pulses()),
          Numbers.format(point.pd()));
    }
  }

  /** Each detector's point on the added targets of this signal-to-clutter ratio. */
  public static List<String> addedTargets(List<Point> points, double scrDb) {
    List<String> lines = new ArrayList<>();
    lines.add(HEADER + "   (%s-pulse targets at %s dB)".formatted(points.get(0).pulses(), scrDb));
    points.stream()
        .filter(point -> point.curve() == Curve.SCR && Double.compare(point.scrDb(), scrDb) == 0)
        .forEach(point -> lines.add(row(point)));
    return lines;
  }

  /**
   * Each detector's last point on the real targets that keeps to the wanted rate, if it has one.
   */
  public static List<String> namedCells(List<Point> points, double pfa) {
    Map<String, Point> best = new LinkedHashMap<>();
    points.stream()
        .filter(point -> point.curve() == Curve.TARGET && point.pfa() <= pfa)
        .forEach(point -> best.put(point.detector(), point));
    if (best.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of(HEADER + "  (the named cells)"));
    best.values().forEach(point -> lines.add(row(point)));
    return lines;
  }

  /** One of {@link DwellStudy.Findings#nominal}, as a sentence. */
  public static String atOwnThreshold(Point point) {
    return String.format(
        Locale.ROOT,
        "At its own threshold, line has Pd %.3f on the %s, and a realised Pfa of %.3g",
        point.pd(),
        point.curve() == Curve.TARGET ? "named cells" : "added targets",
        point.pfa());
  }

  private static String row(Point point) {
    return String.format(
        Locale.ROOT, "%-14s %12.3g %6.3f", point.detector(), point.pfa(), point.pd());
  }
}
