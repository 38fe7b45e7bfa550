package io.volstream.pipeline.forecast;

import io.volstream.calendar.Calendar;
import io.volstream.model.Model;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.HeldSamples;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.Input;
import io.volstream.row.Move;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.SettingException;
import org.jspecify.annotations.Nullable;

/**
 * Does everything for a key between ordering its samples and refitting its model.
 *
 * <p>The engine holds no key's state, only workspace: one engine serves any number of keys, on one
 * thread. Equal state and input give equal bits, whatever the engine did before.
 */
public final class SeriesEngine {
  private final KeyContext context = new KeyContext();
  private final Forecaster forecaster;
  private final Sampler sampler;
  private final StateUpgrade upgrade;
  private final InputKind kind;
  private final int width;

  /** For samples whose times are in order, so that none is ever held and rejected later. */
  public SeriesEngine(EngineSettings settings) {
    this(settings, new Calendar(), (why, origin, sample) -> {});
  }

  public SeriesEngine(
      EngineSettings settings, Calendar calendar, HeldSamples.Rejects<Input> rejects) {
    kind = settings.kind();
    width = settings.model().layout().width();
    forecaster = new Forecaster(settings, calendar, context);
    sampler = new Sampler(settings.sampling(), settings.model().layout(), forecaster, rejects);
    upgrade = new StateUpgrade(settings, sampler, forecaster);
    context.upgrade = () -> upgrade.apply(context);
  }

  /**
   * Takes one sample. A new key starts with {@code new SeriesState()} and an empty store.
   *
   * @return null, or why the sample was not used; store the state in either case
   * @throws SettingException if the state's rows were stored under settings that made other rows
   */
  public @Nullable Rejection accept(
      SeriesState state, SeriesStore store, Input input, SeriesOutput output) {
    restartIfAsked(state, store, input, output);
    return take(state, store, input, Origin.UNKNOWN, output);
  }

  /**
   * The first half of {@link #accept}. If the sample carries {@code input.reset}, this releases the
   * waiting samples, starts the key afresh, and returns true.
   */
  public boolean restartIfAsked(
      SeriesState state, SeriesStore store, Input input, SeriesOutput output) {
    if (state.rowMeaning.isEmpty() || !sampler.resets(input)) {
      return false;
    }
    restart("the key starts afresh, as input.reset asks", input, state, store, output);
    return true;
  }

  /** Releases the waiting samples, and starts the key afresh before a sample, with a warning. */
  public void restart(
      String warning, Input at, SeriesState state, SeriesStore store, SeriesOutput output) {
    flush(at.key(), state, store, output);
    output.noReturn(
        new Move(at.key(), sampler.passedByReset(state, at.time()), Move.Kind.RESET, 0));
    state.restart(store);
    forecaster.warning(at.time(), warning);
  }

  /** Whether a sample can be used, and carries {@code input.reset}. */
  public boolean resets(Input input) {
    return sampler.resets(input);
  }

  /** Takes a sample without checking {@code input.reset}. */
  public @Nullable Rejection take(
      SeriesState state, SeriesStore store, Input input, Origin origin, SeriesOutput output) {
    enter(input.key(), state, store, output);
    return sampler.accept(state, store, input, origin);
  }

  /** Why a sample cannot be used, whatever its key has seen; null if it can. */
  public @Nullable Rejection check(Input input) {
    return sampler.check(input);
  }

  /** Releases the key's waiting samples and its open bar. The key can go on afterwards. */
  public void flush(String key, SeriesState state, SeriesStore store, SeriesOutput output) {
    flushBefore(Long.MAX_VALUE, key, state, store, output);
  }

  /**
   * Flushes the key, but leaves its bar open if a sample at the time {@code next} belongs to it.
   */
  public void flushBefore(
      long next, String key, SeriesState state, SeriesStore store, SeriesOutput output) {
    enter(key, state, store, output);
    sampler.flush(key, state, store, next);
  }

  public InputKind kind() {
    return kind;
  }

  /** Whether the state's rows are of the kind that this engine makes. */
  public boolean canContinue(SeriesState state) {
    return upgrade.canContinue(state);
  }

  /** Gives a model row with a warning for the key. */
  public void warn(
      String warning, Input at, SeriesState state, SeriesStore store, SeriesOutput output) {
    enter(at.key(), state, store, output);
    forecaster.warning(at.time(), warning);
  }

  /** Gives a model row with the model in force. */
  public void restate(Input at, SeriesState state, SeriesStore store, SeriesOutput output) {
    enter(at.key(), state, store, output);
    forecaster.restate(at.time());
  }

  /** Takes the return over a night, for a series whose returns are made elsewhere. */
  public void night(Input night, SeriesState state, SeriesStore store, SeriesOutput output) {
    enter(night.key(), state, store, output);
    SampleFacts facts = new SampleFacts();
    facts.time = night.time();
    facts.step = night.time() - state.price.time;
    facts.price = Double.NaN;
    facts.stretch = 1;
    facts.gap = true;
    facts.night = true;
    double[] row = new double[width];
    row[0] = night.value();
    forecaster.gap(row, facts);
  }

  /** The model in force in a state that this engine has advanced, or null before the first fit. */
  public @Nullable Model model(SeriesState state) {
    return state.fit.isProvisional() ? null : forecaster.refitter.model(state.fit);
  }

  private void enter(String key, SeriesState state, SeriesStore store, SeriesOutput output) {
    context.name = key;
    context.state = state;
    context.store = store;
    context.output = output;
    upgrade.apply(context);
  }
}
