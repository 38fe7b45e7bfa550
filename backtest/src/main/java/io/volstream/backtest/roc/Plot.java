package io.volstream.backtest.roc;

import io.volstream.backtest.roc.Point.Curve;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The three curves side by side, as SVG. It holds no text of the user's. */
public final class Plot {
  private static final int WIDTH = 340;
  private static final int HEIGHT = 280;
  private static final int MARGIN = 60;

  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final List<String> COLOURS = List.of("#e69f00", "#0072b2", "#009e73", "#cc79a7");

  private final StringBuilder svg = new StringBuilder();
  private final List<String> detectors;

  private Plot(List<Point> points) {
    detectors = points.stream().map(Point::detector).distinct().toList();
  }

  public static String of(List<Point> points) {
    Plot plot = new Plot(points);
    plot.add(
        String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='12' text-anchor='middle'>",
            3 * (WIDTH + MARGIN) + 20,
            HEIGHT + 130));
    plot.add("<title>Probability of detection</title>");
    plot.add("<rect width='100%' height='100%' fill='white'/>");
    int left = MARGIN;
    for (Curve curve : Curve.values()) {
      List<Point> own =
          points.stream()
              .filter(point -> point.curve() == curve && Double.isFinite(abscissa(point)))
              .toList();
      plot.panel(curve, left, own);
      left += own.isEmpty() ? 0 : WIDTH + MARGIN;
    }
    for (int i = 0; i < plot.detectors.size(); i++) {
      int x = MARGIN + 142 * i;
      plot.line(i, x + "," + (HEIGHT + 106) + " " + (x + 30) + "," + (HEIGHT + 106));
      plot.text(x + 36, HEIGHT + 110, " text-anchor='start'", plot.detectors.get(i));
    }
    plot.add("</svg>");
    return plot.svg.toString();
  }

  private void panel(Curve curve, int left, List<Point> points) {
    if (points.isEmpty()) {
      return;
    }
    DoubleSummaryStatistics range = points.stream().mapToDouble(Plot::abscissa).summaryStatistics();
    double step = curve.isAgainstPfa() ? 1 : 10 * Math.ceil((range.getMax() - range.getMin()) / 60);
    double from = step * Math.floor(range.getMin() / step + 0.05);
    double span = Math.max(step, step * Math.ceil(range.getMax() / step - 0.05) - from);
    add("<g transform='translate(" + left + " 36)'>");
    for (int fifth = 0; fifth <= 5; fifth++) {
      int y = HEIGHT - HEIGHT * fifth / 5;
      add("<path d='M0 " + y + "h" + WIDTH + "' stroke='#ddd'/>");
      text(-16, y + 4, "", plain(fifth / 5.0));
    }
    for (int tick = 0; tick * step <= span; tick++) {
      int x = (int) Math.round(WIDTH * tick * step / span);
      add("<path d='M" + x + " 0v" + HEIGHT + "' stroke='#ddd'/>");
      text(x, HEIGHT + 16, "", (curve.isAgainstPfa() ? "1e" : "") + plain(from + tick * step));
    }
    label(curve, points.get(0));
    for (int i = 0; i < detectors.size(); i++) {
      String detector = detectors.get(i);
      line(
          i,
          points.stream()
              .filter(point -> point.detector().equals(detector))
              .map(
                  point ->
                      String.format(
                          Locale.ROOT,
                          "%.1f,%.1f",
                          WIDTH * (abscissa(point) - from) / span,
                          HEIGHT * (1 - point.pd())))
              .collect(Collectors.joining(" ")));
    }
    add("</g>");
  }

  private void label(Curve curve, Point any) {
    String rate = String.format(Locale.ROOT, "Pfa %.2g", any.pfa());
    String ratio = curve == Curve.TARGET ? "" : plain(any.scrDb()) + " dB";
    String lasting = ", " + any.pulses() + "-pulse targets";
    List<String> labels =
        switch (curve) {
          case SCR -> List.of(rate + lasting, "signal-to-clutter ratio (dB)");
          case PFA -> List.of(ratio + lasting, "realised Pfa");
          case TARGET ->
              List.of(
                  "the named cells, " + any.pulses() + "-pulse dwells",
                  "realised Pfa of the other cells");
          case AGE -> List.of(ratio + " and " + rate, "age of the target (pulses)");
        };
    text(WIDTH / 2, -14, " font-weight='bold'", "Pd at " + labels.get(0));
    text(WIDTH / 2, HEIGHT + 36, "", labels.get(1));
  }

  private static double abscissa(Point point) {
    return switch (point.curve()) {
      case SCR -> point.scrDb();
      // Ties in the statistic can leave a threshold with no false alarm, which is not drawn.
      case PFA, TARGET -> Math.log10(point.pfa());
      case AGE -> point.pulses();
    };
  }

  /** The detectors without the AR mean come first, and are dashed. */
  private void line(int detector, String points) {
    add(
        "<polyline fill='none' stroke-width='2' stroke='%s'%s points='%s'/>"
            .formatted(
                COLOURS.get(detector % COLOURS.size()),
                detector < detectors.size() - COLOURS.size() ? " stroke-dasharray='5 4'" : "",
                points));
  }

  private void text(int x, int y, String attributes, String text) {
    add("<text x='" + x + "' y='" + y + "'" + attributes + ">" + text + "</text>");
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private void add(String element) {
    svg.append(element).append('\n');
  }
}
