package io.volstream.backtest;

import io.volstream.engine.Engine;
import io.volstream.engine.MemoryKeys;
import io.volstream.engine.Schedule;
import io.volstream.file.History;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.Move;
import io.volstream.row.OutputRow;
import io.volstream.settings.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** A thread that runs the engine for some of a backtest's keys, and formats the results. */
final class BacktestWorker {
  /** What a step has given. */
  sealed interface Made {
    /** The step's place in its batch. */
    int step();
  }

  @SuppressWarnings("ArrayRecordComponent") // The text is only written.
  record Rendered(int step, OutputRow row, byte[] line) implements Made {}

  record Moved(int step, Move move) implements Made {}

  private record Step(int place, Consumer<MemoryKeys> work) {}

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final MemoryKeys keys;
  private final Renderer renderer;

  /** The steps of the batch that is being filled. Only the caller's thread uses this. */
  private List<Step> waiting = new ArrayList<>();

  // Only the worker's thread uses these two.
  private Deque<Made> made = new ArrayDeque<>();
  private int place;

  /** Rows of the kinds that are not wanted are dropped. */
  BacktestWorker(
      Settings settings,
      History history,
      Schedule schedule,
      Set<OutputKind> wanted,
      Renderer renderer) {
    this.renderer = renderer;
    Engine engine =
        new Engine(
            settings,
            history,
            schedule,
            RejectRow::of,
            row -> {
              if (wanted.contains(OutputKind.of(row))) {
                keep(row);
              }
            },
            move -> made.add(new Moved(place, move)));
    keys = new MemoryKeys(engine);
  }

  void add(int step, Consumer<MemoryKeys> work) {
    waiting.add(new Step(step, work));
  }

  /** Only a step may call this. */
  void keep(OutputRow row) {
    made.add(new Rendered(place, row, renderer.line(row)));
  }

  /** Begins the steps that were added since the last call. */
  Future<Deque<Made>> submit() {
    List<Step> steps = waiting;
    waiting = new ArrayList<>(steps.size());
    return thread.submit(
        () -> {
          made = new ArrayDeque<>(2 * steps.size());
          for (Step step : steps) {
            place = step.place;
            step.work.accept(keys);
          }
          return made;
        });
  }

  void close() {
    thread.shutdownNow();
  }
}
