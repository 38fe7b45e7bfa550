package io.volstream.benchmarks;

import com.sun.management.ThreadMXBean;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.SeriesOutput;
import io.volstream.simulate.Simulator;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The engine alone, on 1,000 keys with full windows: processor time and allocation for each sample.
 */
public final class EngineCost {
  private static final int KEYS = 1000;
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private EngineCost() {}

  /** Arguments choose values of {@code refit.every}. */
  public static void main(String[] args) {
    System.out.println(
        "| `refit.every` | µs a sample | Range | Bytes allocated a sample | Passes a refit |\n|--:|--:|--:|--:|--:|");
    for (String every : args.length == 0 ? List.of("0", "20", "1") : List.of(args)) {
      measure(every, every.equals("1") ? 40 : 400);
    }
  }

  private static void measure(String every, int rounds) {
    EngineSettings settings = EngineSettings.of(Map.of("refit.every", every, "window.min", "1000"));
    SeriesEngine engine = new SeriesEngine(settings);
    Simulator simulator = new Simulator(settings.model(), Map.of(), 0, 1);
    double[] returns = DoubleStream.generate(simulator::next).limit(1 << 22).toArray();
    List<SeriesState> states = Stream.generate(SeriesState::new).limit(KEYS).toList();
    List<ArrayStore> stores = Stream.generate(ArrayStore::new).limit(KEYS).toList();
    Passes passes = new Passes();
    DescriptiveStatistics micros = new DescriptiveStatistics();
    double bytes = 0;
    for (int time = 0; time < 1000 + 8 * rounds; time += rounds) {
      Input[] inputs = new Input[rounds * KEYS];
      int from = time;
      Arrays.setAll(
          inputs,
          i -> new Input("k", from + i / KEYS, returns[i % KEYS * 4099 + from + i / KEYS], 0));
      long allocated = THREAD.getCurrentThreadAllocatedBytes();
      long began = THREAD.getCurrentThreadCpuTime();
      for (int i = 0; i < inputs.length; i++) {
        engine.accept(states.get(i % KEYS), stores.get(i % KEYS), inputs[i], passes);
      }
      if (time >= 1000 + 2 * rounds) {
        micros.addValue((THREAD.getCurrentThreadCpuTime() - began) / 1e3 / inputs.length);
        bytes = (THREAD.getCurrentThreadAllocatedBytes() - allocated) / (double) inputs.length;
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f to %.2f | %.0f | %.1f |%n",
        every,
        micros.getPercentile(50),
        micros.getMin(),
        micros.getMax(),
        bytes,
        passes.sum / passes.refits);
  }

  private static final class Passes implements SeriesOutput {
    double sum;
    long refits;

    @Override
    public void accept(OutputRow any) {
      if (any instanceof ModelRow update) {
        sum += update.iterations();
        refits++;
      }
    }
  }
}
