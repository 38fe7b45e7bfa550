package io.volstream.backtest;

import io.volstream.engine.Engine;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;

/**
 * One worker's steps of a batch. The samples travel in columns: as objects, which another core has
 * just made, each would cost the worker several misses of its cache.
 */
final class WorkerSteps {
  record Series(String key, int worker, SeriesState state, SeriesStore store) {}

  /** A step that is no sample, and how many samples come before it. */
  private record Other(int samples, BiConsumer<Engine, RenderedRows> action) {}

  /** The longs of a sample: its time, its value's and quadrature part's bits, and its origin. */
  private static final int WIDTH = 5;

  private final List<Series> series;
  private final List<Map<String, Double>> extras;
  private final List<String> files;
  private long[] numbers;
  private final Queue<Other> others = new ArrayDeque<>();

  WorkerSteps(int expected) {
    series = new ArrayList<>(expected);
    extras = new ArrayList<>(expected);
    files = new ArrayList<>(expected);
    numbers = new long[WIDTH * (expected + 1)];
  }

  int size() {
    return series.size() + others.size();
  }

  void addSample(Series of, Input sample, Origin origin) {
    int at = WIDTH * series.size();
    if (at == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * at);
    }
    numbers[at] = sample.time();
    numbers[at + 1] = Double.doubleToRawLongBits(sample.value());
    numbers[at + 2] = Double.doubleToRawLongBits(sample.imag());
    numbers[at + 3] = origin.partition();
    numbers[at + 4] = origin.offset();
    series.add(of);
    extras.add(sample.extras());
    files.add(origin.topic());
  }

  void addFlush(Series of) {
    others.add(
        new Other(series.size(), (engine, rows) -> engine.flush(of.key, of.state, of.store)));
  }

  /** A row that only needs its line. */
  void addFinished(OutputRow row) {
    others.add(new Other(series.size(), (engine, rows) -> rows.add(row)));
  }

  /** The engine gives its results to these rows. */
  void run(Engine engine, RenderedRows rows) {
    int sample = 0;
    for (int left = size(); left > 0; left--) {
      if (!others.isEmpty() && others.element().samples == sample) {
        others.remove().action.accept(engine, rows);
      } else {
        take(sample++, engine);
      }
      rows.endStep();
    }
  }

  private void take(int sample, Engine engine) {
    Series of = series.get(sample);
    int at = WIDTH * sample;
    double value = Double.longBitsToDouble(numbers[at + 1]);
    double imag = Double.longBitsToDouble(numbers[at + 2]);
    engine.accept(
        of.state,
        of.store,
        new Input(of.key, numbers[at], value, imag, extras.get(sample)),
        new Origin(files.get(sample), (int) numbers[at + 3], numbers[at + 4]));
  }
}
