package io.volstream.backtest;

import io.volstream.basket.Contribution;
import io.volstream.engine.Engine;
import io.volstream.file.History;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.OutputRow;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** A thread that runs the engine for some of a backtest's keys, and formats the results. */
final class BacktestWorker {
  @SuppressWarnings("ArrayRecordComponent") // The text is only written.
  record Line(OutputRow row, byte[] text) {}

  /** What one step gave. The worker fills it, and then the writer reads it. */
  record Outcome(List<Line> lines, List<Contribution> contributions) {}

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Engine engine;
  private final Renderer renderer;

  /** The steps of the batch that is being filled. Only the caller's thread uses this. */
  private List<Consumer<Engine>> waiting = new ArrayList<>();

  /** Only the worker's thread uses this. */
  private Outcome outcome = new Outcome(List.of(), List.of());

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
                keep(row);
              }
            },
            contribution -> outcome.contributions.add(contribution));
  }

  void add(Consumer<Engine> step) {
    waiting.add(step);
  }

  /** Adds a step for a row that only needs its line. */
  void addFinished(OutputRow row) {
    add(unused -> keep(row));
  }

  private void keep(OutputRow row) {
    outcome.lines.add(new Line(row, renderer.line(row)));
  }

  /** Begins the steps that were added since the last call. Each gives one outcome. */
  Future<Iterator<Outcome>> submit() {
    List<Consumer<Engine>> steps = waiting;
    waiting = new ArrayList<>(steps.size());
    return thread.submit(() -> steps.stream().map(this::run).toList().iterator());
  }

  private Outcome run(Consumer<Engine> step) {
    outcome = new Outcome(new ArrayList<>(1), new ArrayList<>());
    step.accept(engine);
    return outcome;
  }

  void close() {
    thread.shutdownNow();
  }
}
