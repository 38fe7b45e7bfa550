package io.volstream.cli.demo;

import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.Returns;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.row.Input;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.simulate.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** One key's simulated samples, of the model and the kind that the settings describe. */
public final class SimulatedSeries {
  private final String key;
  private final SamplingSettings sampling;
  private final boolean prices;
  private final Simulator simulator;
  private double price = 100;

  private SimulatedSeries(String key, SamplingSettings sampling, Simulator simulator) {
    this.key = key;
    this.sampling = sampling;
    this.prices = sampling.kind() == InputKind.PRICES;
    this.simulator = simulator;
  }

  /** Independent series, one for each key. Adding a key leaves those before it as they were. */
  public static List<SimulatedSeries> of(
      List<String> keys,
      Settings settings,
      Map<String, Double> parameters,
      long length,
      long seed) {
    EngineSettings engine = EngineSettings.from(settings);
    settings.require(
        EngineSettings.KIND,
        !engine.sampling().measuresRange() || engine.kind() == InputKind.PRICES,
        "prices to simulate highs and lows");
    SplittableRandom seeds = new SplittableRandom(seed);
    List<SimulatedSeries> all = new ArrayList<>();
    for (String key : keys) {
      Simulator simulator = new Simulator(engine.model(), parameters, length, seeds.nextLong());
      all.add(new SimulatedSeries(key, engine.sampling(), simulator));
    }
    return all;
  }

  /**
   * Draws the next sample.
   *
   * @param shock how many true volatilities to add to its modulus; the process does not feel them
   */
  public Input next(long time, double shock) {
    double value = simulator.next();
    double imag = simulator.imag();
    if (shock > 0) {
      double phase = Math.atan2(imag, value);
      value += shock * simulator.volatility() * Math.cos(phase);
      imag += imag == 0 ? 0 : shock * simulator.volatility() * Math.sin(phase);
    }
    Map<String, Double> extras = simulator.extras();
    addMeasure(extras, value);
    if (prices) {
      price *= StrictMath.exp(value);
      value = price;
    }
    if (!Double.isFinite(value) || !Double.isFinite(imag) || price == 0) {
      throw new SettingException(
          "the simulated series "
              + key
              + " has left the range of numbers: choose a smaller volatility, or fewer samples");
    }
    return new Input(key, time, value, imag, extras);
  }

  /** The names of the extras that simulated samples have. */
  public static List<String> extraNames(EngineSettings engine) {
    MeasureSettings measure = engine.sampling().measure();
    Stream<String> own =
        engine.sampling().measuresRange()
            ? Stream.of(SamplingSettings.HIGH, SamplingSettings.LOW)
            : Stream.of(measure.measure()).filter(any -> measure.isColumn());
    return Stream.concat(engine.model().layout().covariates().stream(), own).distinct().toList();
  }

  /** A high and a low lie as far beyond the two closes as gives the simulated range. */
  private void addMeasure(Map<String, Double> extras, double logReturn) {
    if (sampling.measure().isColumn()) {
      extras.put(sampling.measure().measure(), simulator.measure());
    } else if (sampling.measuresRange()) {
      double beyond =
          Math.max(0, Math.sqrt(simulator.measure() / Returns.ofRange(1)) - Math.abs(logReturn))
              / 2;
      extras.put(SamplingSettings.HIGH, price * StrictMath.exp(Math.max(0, logReturn) + beyond));
      extras.put(SamplingSettings.LOW, price * StrictMath.exp(Math.min(0, logReturn) - beyond));
    }
  }

  /**
   * Draws the next bar as three ticks, a sub-bar apart. Their returns sum to the bar's, and their
   * squares to its measure.
   */
  public List<Input> nextBar(long start) {
    double before = price;
    Input close = next(start + 2 * sampling.subInterval(), 0);
    double whole = prices ? Returns.between(before, close.value()) : close.value();
    double swing = Math.sqrt(Math.max(0, simulator.measure() - whole * whole / 3) / 2);
    double[] moves = {whole / 3 + swing, whole / 3 - swing, whole / 3};
    List<Input> ticks = new ArrayList<>();
    for (double move : moves) {
      before *= StrictMath.exp(move);
      ticks.add(
          new Input(
              key,
              start + ticks.size() * sampling.subInterval(),
              prices ? before : move,
              0,
              close.extras()));
    }
    return ticks;
  }
}
