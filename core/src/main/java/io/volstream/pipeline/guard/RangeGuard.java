package io.volstream.pipeline.guard;

import io.volstream.model.Hindcast;
import io.volstream.model.Model;
import io.volstream.model.Spread;
import io.volstream.model.Window;
import io.volstream.model.cap.OutlierCap;
import io.volstream.pipeline.state.part.FitState;
import io.volstream.pipeline.state.part.RangeState;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keeps a model's forecasts within the range of its data, and notices when the model fails.
 *
 * <p>A volatility may not exceed twice the largest recent residual, or fall under a fiftieth of the
 * window's median one that is not zero. The largest is that of two blocks of half a window each, so
 * a sample costs O(1). The median takes a pass, and is found only when a forecast nears the floor.
 *
 * <p>An instance works on one key at a time.
 */
public final class RangeGuard {
  /** How far a model that does not react to samples may move from its first forecast. */
  private static final double MOST_DRIFT = 0.1;

  private static final double ABOVE_LARGEST = 2;

  /** The ceiling while there are few residuals, and for parameters that the user gave. */
  private static final double FAR_ABOVE_LARGEST = 10;

  private static final int SHORTEST_BLOCK = 50;
  private static final double BELOW_MEDIAN = 50;

  /** Fewer residuals than this say too little of the range. */
  private static final int FEWEST = 20;

  /** For so many samples a fit is followed as it is: it may drift, and is not called failing. */
  private static final int GRACE = 20;

  /** A failing model's z², each counted as 25 at most, have lately averaged over this. */
  private static final double FAILING = 5;

  /** What the guard can do. Each is reported once for a model. */
  private enum Action {
    CEILING(
        "the model's volatility ran away, to far over the largest recent residual, and is set back to that residual"),
    FLOOR(
        "the model's volatility fell under a fiftieth of the window's median residual, and is held there"),
    HORIZON(
        "the model's volatility over a horizon left the range of the recent residuals, and their usual size stands in"),
    DRIFT(
        "the model does not react to samples, and has drifted from its fit, so the usual size of the recent residuals stands in");

    final String warning;

    Action(String warning) {
      this.warning = warning;
    }

    @SuppressWarnings("EnumOrdinal") // The bits are stored, so a new action goes last.
    int bit() {
      return 1 << ordinal();
    }
  }

  private final int block;

  /** Whether the user gave the parameters. */
  private final boolean given;

  private final Supplier<Window> window;
  private RangeState state = new RangeState();

  /** The supplier gives the window of the key that is being worked on. */
  public RangeGuard(int windowSize, boolean given, Supplier<Window> window) {
    this.given = given;
    this.block = Math.max(SHORTEST_BLOCK, windowSize / 2);
    this.window = window;
  }

  /** A guard that has seen a model's residuals over a whole series. */
  public static RangeGuard after(Model model, boolean given, Window series) {
    RangeGuard guard = new RangeGuard(2 * series.size(), given, () -> series);
    Arrays.stream(residuals(model, series)).forEach(guard::see);
    return guard;
  }

  /** Makes the following calls work on this key's state. */
  public void enter(FitState fit) {
    state = fit.range;
  }

  public void onNewModel() {
    state.age = 0;
    state.misfit = 0;
    state.taken = 0;
    state.reported = 0;
    state.floor = RangeState.UNKNOWN;
  }

  /** Takes in the size of a residual. */
  public void see(double size) {
    // One wild residual counts as ten usual ones at most.
    double most = isArmed() && state.meanSquare > 0 ? 100 * state.meanSquare : Double.MAX_VALUE;
    state.seen = Math.min(state.seen + 1, block);
    state.meanSquare +=
        (Math.min(size * size, Math.min(most, Double.MAX_VALUE)) - state.meanSquare) / state.seen;
    if (size == 0) {
      return;
    }
    state.largest = Math.max(state.largest, size);
    if (++state.inBlock >= block) {
      state.largestBefore = state.largest;
      state.largest = 0;
      state.inBlock = 0;
      state.floor = RangeState.UNKNOWN;
    }
  }

  /** Takes a row into a model's filter. */
  public void advance(Model model, double[] filter, double[] row) {
    boolean complex = model.innovation().isComplex();
    double size = Math.abs(Model.residual(filter, row, complex));
    double before = filter[Model.VOLATILITY];
    // I/Q data never counts as a misfit: an early refit would learn a lasting target.
    double score = complex ? 0 : Math.min(5, size / before);
    see(size);
    state.misfit += 0.05 * (score * score - state.misfit);
    model.advance(filter, row);
    holdAfterShock(model, filter, before, size);
    if (state.age++ == 0) {
      state.fitted = before;
    }
    if (state.age > GRACE && !given && model.onlyDrifts()) {
      stopDrift(model, filter);
    }
  }

  /** No model may answer an outlier with a lower volatility, as EGARCH does for a rise. */
  public static void holdAfterShock(Model model, double[] filter, double before, double size) {
    if (size > OutlierCap.OUTLIER * before && filter[Model.VOLATILITY] < before) {
      model.setVolatility(filter, before);
    }
  }

  /**
   * Once the forecast has drifted too far, replaces it by the recent root mean square. A trend
   * inside the fitted window says nothing about the samples after it.
   */
  private void stopDrift(Model model, double[] filter) {
    if (Math.abs(filter[Model.VOLATILITY] / state.fitted - 1) > MOST_DRIFT) {
      take(Action.DRIFT);
    }
    if ((state.taken & Action.DRIFT.bit()) != 0) {
      model.setVolatility(filter, isArmed() && state.meanSquare > 0 ? usualSize() : state.fitted);
    }
  }

  private double usualSize() {
    return Math.sqrt(state.meanSquare);
  }

  /** Brings a filter's forecast within the range. */
  public void hold(Model model, double[] filter) {
    double volatility = filter[Model.VOLATILITY];
    if (!isArmed()) {
      return;
    }
    boolean few = state.inBlock < SHORTEST_BLOCK && state.largestBefore == 0;
    if (volatility > (few || given ? FAR_ABOVE_LARGEST : ABOVE_LARGEST) * largest()) {
      model.setVolatility(filter, largest());
      take(Action.CEILING);
    } else if (isUnderFloor(model, volatility)) {
      model.setVolatility(filter, state.floor);
      take(Action.FLOOR);
    }
  }

  /**
   * Limits the volatility of a later sample in a horizon. If it exceeds both the next one's and the
   * largest residual, the recent root mean square stands in; if it is under the floor, the floor
   * does.
   */
  public double holdLater(Model model, double next, double later) {
    double most = given ? FAR_ABOVE_LARGEST * largest() : Math.max(next, largest());
    if (!isArmed() || !(later > most || isUnderFloor(model, later))) {
      return later;
    }
    take(Action.HORIZON);
    return later > most ? Math.max(Math.min(most, usualSize()), state.floor) : state.floor;
  }

  /** Whether the model has left the range, or has long forecast far too little. */
  public boolean isFailing() {
    return !given
        && state.age >= GRACE
        && (state.misfit > FAILING
            || (state.taken & (Action.CEILING.bit() | Action.FLOOR.bit())) != 0);
  }

  /** The warnings that have not been given for this model. */
  public List<String> takeWarnings() {
    int fresh = state.taken & ~state.reported;
    if (fresh == 0) {
      return List.of();
    }
    state.reported = state.taken;
    return Stream.of(Action.values())
        .filter(action -> (fresh & action.bit()) != 0)
        .map(action -> action.warning)
        .toList();
  }

  private void take(Action action) {
    state.taken |= action.bit();
  }

  /** Whether enough residuals have been seen for the bounds to apply. */
  private boolean isArmed() {
    return state.inBlock >= FEWEST || state.largestBefore > 0;
  }

  private double largest() {
    return Math.max(state.largest, state.largestBefore);
  }

  private boolean isUnderFloor(Model model, double volatility) {
    // A linear model cannot fall under its ω, and a user who gave that knows the noise.
    if (volatility * BELOW_MEDIAN >= largest() || (given && model.isLinear())) {
      return false;
    }
    if (state.floor == RangeState.UNKNOWN) {
      state.floor =
          Math.min(largest(), Spread.medianOfPositive(residuals(model, window.get())))
              / BELOW_MEDIAN;
    }
    return volatility < state.floor;
  }

  private static double[] residuals(Model model, Window rows) {
    double[] sizes = new double[rows.size()];
    Hindcast.run(
        model,
        rows,
        (t, forecast, row) ->
            sizes[t] = Math.abs(Model.residual(forecast, row, rows.layout().complex())));
    return sizes;
  }
}
