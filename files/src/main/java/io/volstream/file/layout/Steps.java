package io.volstream.file.layout;

/** Counts how often a series of times rises and falls. */
final class Steps {
  private long up;
  private long down;

  static Steps of(double[] times) {
    Steps steps = new Steps();
    for (int row = 1; row < times.length; row++) {
      steps.add(times[row] - times[row - 1]);
    }
    return steps;
  }

  void add(double change) {
    up += change > 0 ? 1 : 0;
    down += change < 0 ? 1 : 0;
  }

  /** The steps in the usual direction. */
  long along() {
    return Math.max(up, down);
  }

  long against() {
    return Math.min(up, down);
  }

  /** Tolerates a few steps against, which come from late rows, joined files or the next key. */
  boolean areInOrder() {
    return against() == 0 || along() > 3 * against();
  }

  boolean isNewestFirst() {
    return down > up && areInOrder();
  }
}
