package io.volstream.backtest;

import io.volstream.basket.Contribution;
import io.volstream.engine.MemoryBaskets;
import io.volstream.row.OutputRow;
import java.util.ArrayList;
import java.util.List;

/** What one worker's steps of a batch gave. The worker fills it, and then the writer reads it. */
final class RenderedRows {
  private final List<OutputRow> rows;
  private final List<Contribution> contributions = new ArrayList<>();

  /** Where each step's rows and contributions start, and then where the last ones end. */
  private final int[] firstRows;

  private final int[] firstContributions;

  /** The same for the rows' lines in the text. */
  private int[] lineStarts = new int[0];

  private byte[] text = new byte[0];
  private int filled;
  private int passed;

  RenderedRows(int steps) {
    rows = new ArrayList<>(steps + steps / 8);
    firstRows = new int[steps + 1];
    firstContributions = new int[steps + 1];
  }

  void add(OutputRow row) {
    rows.add(row);
  }

  void add(Contribution contribution) {
    contributions.add(contribution);
  }

  void endStep() {
    filled++;
    firstRows[filled] = rows.size();
    firstContributions[filled] = contributions.size();
  }

  void render(Renderer renderer) {
    lineStarts = new int[rows.size() + 1];
    for (int row = 0; row < rows.size(); row++) {
      lineStarts[row + 1] = renderer.render(rows.get(row));
    }
    text = renderer.take();
  }

  /** Passes on what the next step gave. */
  void passStep(ResultFiles results, MemoryBaskets baskets) {
    for (int row = firstRows[passed]; row < firstRows[passed + 1]; row++) {
      results.add(rows.get(row), text, lineStarts[row], lineStarts[row + 1]);
    }
    for (int i = firstContributions[passed]; i < firstContributions[passed + 1]; i++) {
      baskets.accept(contributions.get(i));
    }
    passed++;
  }
}
