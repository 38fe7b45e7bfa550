package io.volstream.pipeline.guard;

import io.volstream.model.Window;
import io.volstream.numeric.Columns;
import java.util.ArrayList;
import java.util.List;

/**
 * What makes any model of a window doubtful: stuck values, a wild jump, a new scale, many zeros.
 *
 * @param warnings a list that the caller may add to
 * @param sparse whether over a tenth of the samples are exactly zero. For daily prices, which often
 *     close unchanged without harm, the limit is a third
 */
public record WindowCheck(List<String> warnings, boolean sparse) {
  /** Changes from sample to sample are summed in blocks, so any run twice this long fills one. */
  private static final int BLOCK = 16;

  /** A thousandfold size, as a ratio of squares. */
  private static final double WIDE = 1e6;

  public static WindowCheck of(Window window, boolean daily) {
    double[] real = window.column(0);
    double[] imag = window.column(window.layout().dimensions() - 1);
    int size = window.size();
    List<String> warnings = new ArrayList<>();
    if (size > BLOCK && !hasEvenScale(real, imag, size)) {
      compareBlocks(real, imag, size, warnings);
    }
    int zeros = Columns.zeros(real, imag, size);
    boolean sparse = (daily ? 3L : 10L) * zeros > size;
    if (sparse) {
      warnings.add(
          Math.round(100.0 * zeros / size)
              + "% of the window's samples are exactly zero"
              + (window.layout().complex() || daily
                  ? ""
                  : "; for ticks, use bars or longer ones (bars.interval)"));
    }
    return new WindowCheck(warnings, sparse);
  }

  /**
   * A quick test that most windows pass, and that spares them {@link #compareBlocks}. No block's
   * squared changes can exceed four times the window's sum of squares. So if each block has more
   * than a millionth of that, none is stuck and no two differ a millionfold.
   */
  private static boolean hasEvenScale(double[] real, double[] imag, int size) {
    double enough =
        4
            / WIDE
            * (Columns.dot(real, real, size) + (imag == real ? 0 : Columns.dot(imag, imag, size)));
    for (int end = size; end > 1; end -= BLOCK) {
      int start = blockStart(end);
      if (!(changes(real, start, 3) > enough || changes(real, start, BLOCK) > enough)) {
        return false;
      }
    }
    return true;
  }

  private static void compareBlocks(double[] real, double[] imag, int size, List<String> warnings) {
    double loudest = 0;
    double quietest = Double.POSITIVE_INFINITY;
    int blocks = 0;
    int stuck = 0;
    boolean zeros = false;
    for (int end = size; end > 1; end -= BLOCK, blocks++) {
      int start = blockStart(end);
      double energy =
          changes(real, start, BLOCK) + (imag == real ? 0 : changes(imag, start, BLOCK));
      if (energy > 0) {
        loudest = Math.max(energy, loudest);
        quietest = Math.min(energy, quietest);
      } else if (isConstant(real, start) && isConstant(imag, start)) {
        stuck++;
        zeros |= real[start] == 0 && imag[start] == 0;
      }
    }
    if (stuck == blocks) {
      warnings.add("the series is constant over the window");
    } else if (stuck > 0) {
      warnings.add("the window holds a run of " + (zeros ? "zeros" : "equal values"));
    }
    if (loudest > WIDE * quietest) {
      warnings.add(
          "the window holds a jump or a change of scale: its samples differ over a thousandfold in size");
    }
  }

  /** The oldest block overlaps its neighbour rather than being short. */
  private static int blockStart(int end) {
    return Math.max(1, end - BLOCK);
  }

  private static double changes(double[] x, int start, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double change = x[start + i] - x[start + i - 1];
      sum += change * change;
    }
    return sum;
  }

  private static boolean isConstant(double[] x, int start) {
    for (int t = start; t < start + BLOCK; t++) {
      if (x[t] != x[start - 1]) {
        return false;
      }
    }
    return true;
  }
}
