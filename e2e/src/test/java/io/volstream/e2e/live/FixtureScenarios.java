package io.volstream.e2e.live;

import static java.util.Map.entry;

import io.volstream.radar.PulseInput;
import io.volstream.row.Input;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** The settings and the input from which the releases' fixtures are written. */
final class FixtureScenarios {
  /** The samples before the savepoint, and after it. */
  static final int BEFORE = 1495;

  static final int AFTER = 30;

  private static final long SECOND = 1_000_000;
  private static final long DAY = 86_400 * SECOND;
  private static final String BASKET = "baskets.X.weights.A=0.7 baskets.X.weights.B=-0.3";

  /** The amplitude of the steady target in {@code pulses-track}. */
  private static final double TONE = 3;

  /** From this sample up to the savepoint, the member B of {@code basket-waiting} is silent. */
  private static final int SILENCE = BEFORE - 75;

  /** Each name chooses the input too: see {@link #messages}. */
  static final Map<String, String> SCENARIOS =
      Map.ofEntries(
          entry("returns", "risk.levels=0.01 risk.horizons=10"),
          entry("egarch", "model.variance=egarch profile.interval=10m"),
          entry(
              "bars",
              "input.kind=prices bars.interval=2s input.max-delay=3s model.variance=gjr model.mean=ar input.idle-expiry=36500d"),
          entry(
              "iq",
              "input.kind=iq model.mean=constant detector.confirm=1-of-3 detector.censor=true"),
          entry("penalty", "estimator=bmm-penalty model.distribution=gaussian"),
          entry(
              "feed",
              "mapping.key=key mapping.time=time mapping.value=value mapping.id=time,value"),
          entry("relaxed", "model.variance=relaxed-garch"),
          entry("tv-arch", "model.variance=tv-arch"),
          entry("auto", "model.arch-order=auto model.garch-order=auto model.order-every=2"),
          entry(
              "covariates",
              "model.mean-covariates=lead model.variance-covariates=size input.max-delay=3s"),
          entry("sparse", "risk.levels=0.025"),
          entry(
              "given",
              "model.parameters.omega=1e-9 model.parameters.alpha1=0.2 model.parameters.beta1=0.7 model.parameters.nu=9 risk.horizons=5"),
          entry(
              "ghyp",
              "model.distribution=ghyp model.variance=gjr risk.levels=0.01 risk.horizons=3"),
          entry(
              "pulses",
              "input.record=pulse input.kind=iq model.mean=ar model.ar-order=2 detector.rule=likelihood-ratio"),
          entry(
              "profile", "profile.interval=2h profile.zone=America/New_York model.variance=aparch"),
          entry(
              "feed-forgetful",
              "mapping.key=key mapping.time=time mapping.value=value mapping.id=time,value mapping.remembered-ids=20"),
          entry(
              "small-once",
              "refit.every=0 model.variance=relaxed-garch model.mean=ar risk.horizons=2"),
          entry("small", "model.mean=constant"),
          entry(
              "halt",
              "model.cap=4 model.variance=gjr model.slow-decay=0.99 model.measure=size model.distribution=skew-t profile.interval=2h risk.method=empirical risk.levels=0.025 risk.horizons=5,1d risk.horizon-levels=0.05"),
          entry(
              "bars-basket",
              "input.kind=prices bars.interval=2s input.max-delay=3s input.adjustment=split model.measure=range baskets.X.weights.A=0.5"),
          entry("pulses-dwells", "input.record=pulse input.kind=iq dwell.pulses=256"),
          entry("basket-waiting", BASKET),
          entry("basket-jump", BASKET),
          entry("basket-night", BASKET + " input.kind=prices risk.levels=0.01 risk.horizons=1d"),
          entry(
              "pulses-closing",
              "input.record=pulse input.kind=iq dwell.pulses=256 input.max-delay=3s"),
          entry(
              "cap",
              "input.kind=prices model.cap=4 model.variance=gjr risk.method=empirical risk.levels=0.01"),
          entry(
              "measure",
              "input.kind=prices bars.interval=4s model.measure=ticks model.slow-decay=0.99"),
          // No refits, since a member's would make the basket's figures depend on the processor.
          entry(
              "basket-money",
              "input.kind=prices refit.every=0 baskets.X.quantities.A=200 baskets.X.amounts.B=-5000 contributions.every=5 risk.levels=0.01 risk.horizons=1d"),
          entry(
              "pulses-track",
              "input.record=pulse input.kind=iq dwell.pulses=256 radar.frequency=1e9 radar.cell-size=15 topics.forecasts=none topics.detections=none topics.models=none"),
          entry("wrong-clock", "input.max-delay=2s"),
          entry("halted", "input.stale-after=10"),
          entry(
              "trading-day",
              "input.kind=prices profile.interval=1h profile.zone=America/New_York risk.levels=0.01 risk.horizons=1h,1d"));

  private FixtureScenarios() {}

  /**
   * A GARCH series with one outlier. Each part ends in a reject, which shows that it is through.
   */
  static List<byte[]> messages(String scenario) {
    boolean feed = scenario.startsWith("feed");
    boolean complex = scenario.matches("iq|pulses.*");
    double unit = scenario.matches("small.*|given") ? 1e-4 : 1;
    RecordEncoder encoder = new RecordEncoder(feed ? Format.JSON : Format.AVRO);
    Random random = new Random(11);
    List<byte[]> messages = new ArrayList<>();
    double variance = 1;
    double price = 100;
    for (int t = 0; t < BEFORE + AFTER; t++) {
      double real = Math.sqrt(variance) * (t == BEFORE + AFTER - 8 ? 9 : random.nextGaussian());
      double imag = complex ? Math.sqrt(variance) * random.nextGaussian() : 0;
      variance = 0.1 + 0.2 * real * real + 0.7 * variance;
      price *= Math.exp(real / 10);
      imag += scenario.equals("pulses-track") ? TONE * Math.sin(t) : 0;
      double value =
          switch (scenario) {
            case "bars", "measure", "trading-day", "basket-night", "basket-money" -> price;
            case "pulses-track" -> real + TONE * Math.cos(t);
            case "cap" -> t == BEFORE - 1 ? price / 10 : price;
            case "basket-waiting", "basket-jump" -> real / 100;
            case "halted" -> t > BEFORE - 40 && t < BEFORE + 10 ? 0 : real;
            case "bars-basket" -> t < BEFORE - 1 ? price : price / 2;
            case "halt" -> t > BEFORE - 8 && t < BEFORE + 20 ? 0 : real;
            case "sparse" -> Math.rint(real * 1.5);
            case "profile" -> real * (1.5 + Math.sin(2 * Math.PI * t / 72));
            default -> unit * real;
          };
      Map<String, Double> extras =
          scenario.matches("covariates|halt")
              ? Map.of("lead", random.nextGaussian(), "size", variance * random.nextDouble())
              : scenario.equals("bars-basket") && t == BEFORE - 1 ? Map.of("split", 0.5) : Map.of();
      boolean pulses = scenario.startsWith("pulses");
      messages.add(
          pulses
              ? encoder.pulse(
                  new PulseInput(
                      "A",
                      time(scenario, t),
                      0,
                      new double[] {value, imag},
                      new double[] {imag, -2 * value},
                      extras))
              : encoder.sample(
                  new Input(key(scenario, t), time(scenario, t), value, imag, extras)));
      if (t == BEFORE - 1 || t == BEFORE + AFTER - 1) {
        messages.add(
            pulses
                ? encoder.pulse(new PulseInput("A", 0, 0, new double[] {t}, new double[0], extras))
                : encoder.sample(new Input("A", 0, t, 0, Map.of("volume", 2.0))));
      } else if (t == BEFORE && feed) {
        // Only the stored ids tell this repeat from a late sample.
        messages.add(messages.get(BEFORE - 5));
      }
    }
    return messages;
  }

  /**
   * The scenario's calendar, if it has one. Each kind of event has come before the savepoint. Of
   * the last earnings, A's lie in the night that it has just ended, and B's in the one that it is
   * in.
   */
  static Optional<String> calendar(String scenario) {
    return Optional.of(
            """
            key,time,event
            *,1970-01-03T12:00:00Z,earnings
            *,1970-01-05T02:00:00Z,release
            A,1970-01-09T06:30:00Z,release
            *,1970-01-09T12:00:00Z,earnings
            *,1970-01-10T00:30:00Z,release
            """)
        .filter(any -> scenario.equals("basket-money"));
  }

  private static String key(String scenario, int t) {
    boolean silent = scenario.equals("basket-waiting") && t >= SILENCE && t < BEFORE;
    return scenario.startsWith("basket-") && t % 2 == 1 && !silent ? "B" : "A";
  }

  private static long time(String scenario, int t) {
    return switch (scenario) {
      case "profile", "halt" -> t * 1200 * SECOND;
      case "basket-waiting" -> (t < SILENCE ? t / 2 : t) * SECOND;
      // A's last sample before the savepoint is the first after a pause of forty days.
      case "basket-jump" -> t / 2 * SECOND + (t < BEFORE - 1 ? 0 : 40 * DAY);
      // The savepoint comes when A has opened and B has not.
      case "basket-night", "basket-money" -> inSessions(t / 2, 83);
      case "trading-day" -> inSessions(t, 79);
      // The lost pulses make a dwell end soon after the savepoint.
      case "pulses-closing" -> (t < 100 ? t : t + 25) * SECOND;
      case "pulses-track" -> (t < 100 ? t : t + 25) * SECOND / 1000;
      // The first three right times after a burst of wrong ones are held at the savepoint.
      case "wrong-clock" -> t * SECOND + (t >= BEFORE - 40 && t < BEFORE - 3 ? 365 * DAY : 0);
      default -> t * SECOND;
    };
  }

  /** Steps of five minutes, so many a day. */
  private static long inSessions(int step, int perDay) {
    return step / perDay * DAY + step % perDay * 300 * SECOND;
  }
}
