package io.volstream.model.cap;

import io.volstream.model.Hindcast;
import io.volstream.model.Model;
import io.volstream.model.Spread;
import io.volstream.model.Window;
import io.volstream.numeric.Columns;
import java.util.Arrays;

/** A window's rows as a model in force would have taken them in. */
final class CappedWindow {
  /** So many consecutive capped rows are a change of level or scale, not a bad print. */
  private static final int LONGEST_RUN = 8;

  final Window rows;

  /** The last row's residual if it was beyond the cap, which the filter must remember. */
  final double[] lastOutlier = new double[1];

  private final Cap cap;
  private int capped;
  private int lastCapped = -1;
  private int run;
  private int longestRun;
  private int moves;
  private double sumOfMoves;

  private CappedWindow(Window raw, Cap cap) {
    double[][] columns = new double[raw.layout().width()][];
    Arrays.setAll(columns, c -> Arrays.copyOf(raw.column(c), raw.size()));
    rows = raw.with(raw.layout(), columns);
    this.cap = cap;
  }

  static CappedWindow of(Window raw, CappedModel model) {
    QuickPass quick = QuickPass.of(model, raw);
    if (quick == null) {
      return byFilter(raw, model);
    }
    CappedWindow window = new CappedWindow(raw, model.cap());
    quick.run(window::replace, window.lastOutlier);
    double[] samples = window.rows.column(0);
    window.moves = samples.length - Columns.zeros(samples, samples, samples.length);
    window.sumOfMoves = Columns.sumOfSizes(samples, samples.length);
    return window;
  }

  static CappedWindow byFilter(Window raw, CappedModel model) {
    CappedWindow window = new CappedWindow(raw, model.cap());
    Hindcast.run(model, raw, (t, forecast, row) -> window.add(t, forecast, row, model.scale()));
    return window;
  }

  /**
   * Caps without a fitted model, by a GARCH(1,1) of typical coefficients, whose level comes from
   * medians.
   */
  static CappedWindow withoutModel(Window raw, Cap cap, boolean hasMean) {
    Spread spread =
        hasMean ? Spread.aboutMedian(raw, raw.size()) : Spread.about(0, 0, raw, raw.size());
    CappedWindow window = new CappedWindow(raw, cap.withLeast(2 * spread.scale()));
    double[] row = new double[raw.layout().width()];
    double measure =
        cap.measured()
            ? Spread.medianOfPositive(Arrays.copyOf(raw.column(row.length - 1), raw.size()))
            : 0;
    double scale =
        measure > 0 && spread.scale() > 0 ? spread.scale() * spread.scale() / measure : 1;
    double[] forecast = {spread.real(), spread.imag(), spread.scale()};
    double variance = 1;
    for (int t = 0; t < raw.size(); t++) {
      raw.copyRow(t, row);
      double score =
          Model.score(
              window.add(t, forecast, row, scale), Math.max(spread.scale(), Double.MIN_NORMAL));
      variance = 0.03 + 0.1 * score * score + 0.87 * variance;
      forecast[Model.VOLATILITY] =
          Math.max(Double.MIN_NORMAL, spread.scale() * Math.sqrt(variance));
    }
    return window;
  }

  /** Returns the size of the capped residual. */
  private double add(int index, double[] forecast, double[] row, double scale) {
    double[] taken = cap.apply(forecast, row, scale, lastOutlier, 0);
    if (taken != row) {
      replace(index, taken);
    }
    double size = Math.abs(Model.residual(forecast, taken, cap.complex()));
    moves += taken[0] == 0 ? 0 : 1;
    sumOfMoves += taken[0] == 0 ? 0 : size;
    return size;
  }

  private void replace(int index, double[] taken) {
    for (int c = 0; c < taken.length; c++) {
      rows.column(c)[index] = taken[c];
    }
    capped++;
    run = index == lastCapped + 1 ? run + 1 : 1;
    lastCapped = index;
    longestRun = Math.max(longestRun, run);
  }

  int capped() {
    return capped;
  }

  /**
   * Whether so many rows were capped that the model which capped them no longer suits the window.
   */
  boolean isOvercapped() {
    return longestRun >= LONGEST_RUN || 10L * capped > rows.size();
  }

  /** The cap for the model that is fitted to these rows: it lets twice their usual move pass. */
  Cap nextCap() {
    return cap.withLeast(2 * sumOfMoves / Math.max(1, moves));
  }
}
