package io.volstream.pipeline.forecast;

import io.volstream.model.Model;
import io.volstream.pipeline.factor.Members;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.HeldSamples;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.Sampler;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.Move;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.Quote;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.SettingException;
import java.util.ArrayList;
import java.util.List;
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
    this(settings, Knowledge.none(), (why, origin, sample) -> {});
  }

  public SeriesEngine(
      EngineSettings settings, Knowledge known, HeldSamples.Rejects<Input> rejects) {
    kind = settings.kind();
    width = settings.model().layout().width();
    forecaster = new Forecaster(settings, known, context);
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
    output.moved(
        new Move(
            at.key(), sampler.passedByReset(state, at.time()), Move.Kind.RESET, 0, Quote.NONE));
    state.restart(store);
    forecaster.warn(at.time(), warning);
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
    forecaster.warn(at.time(), warning);
  }

  /** Gives a model row with the model in force. */
  public void restate(Input at, SeriesState state, SeriesStore store, SeriesOutput output) {
    enter(at.key(), state, store, output);
    forecaster.restate(at.time());
  }

  /**
   * Takes a basket's sample.
   *
   * @param ownPast whether to model it by its own returns alone, and take only the missing from its
   *     members
   */
  public void basket(
      Input sample,
      boolean gap,
      Members members,
      boolean ownPast,
      SeriesState state,
      SeriesStore store,
      SeriesOutput output) {
    enter(sample.key(), state, store, output);
    forecaster.memberFactor.set(ownPast ? null : members);
    forecaster.missing = members.missing();
    sampler.pass(state, sample.time(), sample.value(), gap);
    forecaster.memberFactor.set(null);
  }

  /**
   * What a basket's last record would say of the samples to come with these members. It changes the
   * state, but not the store.
   */
  public ForecastRow lookAhead(Input last, Members members, SeriesState state, SeriesStore store) {
    List<OutputRow> rows = new ArrayList<>();
    forecaster.repeating = true;
    basket(last, false, members, false, state, store, rows::add);
    forecaster.repeating = false;
    return (ForecastRow) rows.get(rows.size() - 1);
  }

  /** Replaces a key's window and model by these rows. Its sequence goes on. */
  public void replaceWindow(String key, double[] values, SeriesState state, SeriesStore store) {
    enter(key, state, store, row -> {});
    state.restart(store);
    enter(key, state, store, row -> {});
    double[] row = new double[width];
    for (double value : values) {
      row[0] = value;
      forecaster.window.append(state.window, store, row, 0);
    }
    state.window.skipped -= values.length;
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
