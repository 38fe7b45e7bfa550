package io.volstream.backtest;

import io.volstream.engine.Engine;
import io.volstream.file.History;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.settings.Settings;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A thread that runs the engine for some of a backtest's keys, and formats the results. */
final class BacktestWorker {
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Engine engine;
  private final Renderer renderer;

  /** Only the caller's thread uses this. */
  private WorkerSteps waiting = new WorkerSteps(0);

  /** Only the worker's thread uses this. */
  private RenderedRows rows = new RenderedRows(0);

  /** Rows of the kinds that are not wanted are dropped. */
  BacktestWorker(Settings settings, History history, Set<OutputKind> wanted, Renderer renderer) {
    this.renderer = renderer;
    engine =
        new Engine(
            settings,
            history,
            RejectRow::of,
            row -> {
              if (wanted.contains(OutputKind.of(row))) {
                rows.add(row);
              }
            },
            contribution -> rows.add(contribution));
  }

  /** The steps of the batch that is being filled. */
  WorkerSteps waiting() {
    return waiting;
  }

  /** Begins the steps that were added since the last call. */
  Future<RenderedRows> submit() {
    WorkerSteps steps = waiting;
    waiting = new WorkerSteps(steps.size() + steps.size() / 16);
    return thread.submit(() -> run(steps));
  }

  private RenderedRows run(WorkerSteps steps) {
    rows = new RenderedRows(steps.size());
    steps.run(engine, rows);
    rows.render(renderer);
    return rows;
  }

  void close() {
    thread.shutdownNow();
  }
}
