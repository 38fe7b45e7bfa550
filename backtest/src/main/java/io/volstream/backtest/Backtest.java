package io.volstream.backtest;

import io.volstream.backtest.BacktestWorker.Made;
import io.volstream.backtest.BacktestWorker.Moved;
import io.volstream.backtest.BacktestWorker.Rendered;
import io.volstream.basket.Baskets;
import io.volstream.engine.Engine;
import io.volstream.engine.MemoryKeys;
import io.volstream.file.History;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs the job's own engine over samples, in three stages that work at once. The caller's thread
 * reads, and sends the samples out in batches, few at a time. Each key belongs to one {@link
 * BacktestWorker}, which computes and formats. A last thread scores and writes the results, and
 * makes the baskets. It keeps the samples' order, so the files do not depend on the number of
 * workers.
 */
public final class Backtest implements AutoCloseable {
  private static final int BATCH = 2048;
  private static final int BATCHES_IN_FLIGHT = 4;

  private final ResultFiles results;
  private final Set<OutputKind> wanted;
  private final List<BacktestWorker> workers;
  private final Baskets baskets;
  private final ExecutorService writer = Executors.newSingleThreadExecutor();

  /** Each key's worker. */
  private final Map<String, Integer> keys = new LinkedHashMap<>();

  private final Deque<Future<?>> inFlight = new ArrayDeque<>();

  /** The steps in the batch that is being filled. */
  private int steps;

  /** Rows of the kinds that are not wanted are dropped. */
  public Backtest(Settings settings, Set<OutputKind> wanted, ResultFiles results, int threads) {
    this.results = results;
    this.wanted = wanted;
    History history = History.read(settings);
    results.warn(history.warnings());
    workers =
        Stream.generate(
                () ->
                    new BacktestWorker(
                        settings, history, results.schedule(), wanted, results.newRenderer()))
            .limit(threads)
            .toList();
    SeriesOutput ofBaskets =
        row -> {
          if (wanted.contains(OutputKind.of(row))) {
            results.add(row);
          }
        };
    baskets =
        new Engine(settings, history, results.schedule(), RejectRow::of, ofBaskets, move -> {})
            .basketsInMemory();
  }

  public void add(Input sample, Origin origin) throws InterruptedException {
    int worker = keys.computeIfAbsent(sample.key(), key -> keys.size() % workers.size());
    step(worker, own -> own.accept(sample, origin));
  }

  /** Takes a result that the caller has made, to be written in its turn if it is wanted. */
  void pass(OutputRow row) throws InterruptedException {
    int worker = steps % workers.size();
    if (wanted.contains(OutputKind.of(row))) {
      step(worker, unused -> workers.get(worker).keep(row));
    }
  }

  /** Ends the input, and writes all that is left. */
  public void finish() throws InterruptedException {
    for (Map.Entry<String, Integer> key : keys.entrySet()) {
      step(key.getValue(), own -> own.flush(key.getKey()));
    }
    dispatch(0);
    baskets.end();
  }

  /** Gives the next step to a worker. */
  private void step(int worker, Consumer<MemoryKeys> work) throws InterruptedException {
    if (steps == BATCH) {
      dispatch(BATCHES_IN_FLIGHT);
    }
    workers.get(worker).add(steps++, work);
  }

  private void dispatch(int mayStayInFlight) throws InterruptedException {
    List<Future<Deque<Made>>> work = workers.stream().map(BacktestWorker::submit).toList();
    int batch = steps;
    steps = 0;
    inFlight.add(writer.submit(() -> write(batch, work)));
    while (inFlight.size() > mayStayInFlight) {
      await(inFlight.remove());
    }
  }

  /** Writes a batch's results in the order of its steps, and returns the number of steps. */
  private int write(int batch, List<Future<Deque<Made>>> work) throws InterruptedException {
    List<Deque<Made>> done = new ArrayList<>();
    for (Future<Deque<Made>> each : work) {
      done.add(await(each));
    }
    for (int step = 0; step < batch; step++) {
      for (Deque<Made> ofWorker : done) {
        while (!ofWorker.isEmpty() && ofWorker.getFirst().step() == step) {
          Made made = ofWorker.remove();
          if (made instanceof Rendered result) {
            results.add(result.row(), result.line());
          } else if (made instanceof Moved moved) {
            baskets.accept(moved.move(), 0);
          }
        }
      }
    }
    return batch;
  }

  private static <T> T await(Future<T> work) throws InterruptedException {
    try {
      return work.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  /** After a failure, waits until nothing writes to the files any more. */
  @Override
  public void close() {
    workers.forEach(BacktestWorker::close);
    writer.shutdownNow();
    try {
      writer.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
