package io.volstream.pipeline.sample;

import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a key's inputs become its series. Lengths of time are in microseconds.
 *
 * @param barInterval 0 without bars
 * @param maxGap or {@link #AUTO}
 * @param adjustment the name of an extra, or empty; so is {@code reset}
 */
public record SamplingSettings(
    InputKind kind,
    long maxDelay,
    long barInterval,
    long subInterval,
    boolean scalesBars,
    long maxGap,
    String adjustment,
    String reset,
    SessionHours hours,
    MeasureSettings measure) {
  /** The extras that hold a sample's highest and lowest price. */
  public static final String HIGH = "high";

  public static final String LOW = "low";

  static final long AUTO = -1;

  public static final Setting<InputKind> KIND =
      Setting.choice(
          "input.kind",
          InputKind.AUTO,
          "What `value` is. Prices become log returns, and levels changes; `iq` samples are complex, with `imag`. `auto` [finds it for each key](real-feeds.md#the-kind-of-input).");
  private static final Setting<Long> MAX_DELAY =
      Setting.micros(
          "input.max-delay",
          "0s",
          "How long a sample waits, in its key's own time, for earlier ones. Later ones are rejected.");
  public static final Setting<Long> MAX_GAP =
      new Setting<>(
          "input.max-gap",
          "auto",
          "a duration such as 30m or 4h, auto or none",
          "The return between prices further apart is a [gap](calendar.md#gaps). `auto` finds the nights, weekends and holes of intraday prices.",
          text ->
              switch (text) {
                case "auto" -> AUTO;
                case "none" -> Long.MAX_VALUE;
                default -> MAX_DELAY.parser().apply(text);
              });
  public static final Setting<Optional<Long>> BARS =
      Setting.micros(
              "bars.interval",
              "none",
              "Makes bars of this length: the last price, or the sum of the returns. Days end with `session.hours`, or at midnight in `profile.zone`.")
          .or("none");

  private static final Setting<Optional<Long>> SUB_BARS =
      Setting.micros(
              "bars.sub-interval",
              "auto",
              "The sub-bars whose squared returns make a bar's realised variance. `auto` is a thirtieth of the bar, from 1s to 5m.")
          .or("auto");
  private static final Setting<String> AFTER_EMPTY =
      Setting.choice(
          "bars.after-empty",
          "plain",
          List.of("plain", "scale"),
          "A bar after empty ones spans their time too. With `scale`, each of them adds half to its expected variance.");
  private static final Setting<Optional<String>> ADJUSTMENT =
      Setting.extra(
          "input.adjustment",
          "The extra, or column, whose value multiplies the previous price: 0.5 on the day of a 2:1 split.");
  private static final Setting<Optional<String>> RESET =
      Setting.extra(
          "input.reset", "The extra, or column, that starts its key afresh when it is not 0.");

  public static final List<Setting<?>> DECLARED =
      List.of(
          KIND,
          MAX_DELAY,
          MAX_GAP,
          ADJUSTMENT,
          RESET,
          BARS,
          SUB_BARS,
          AFTER_EMPTY,
          SessionHours.HOURS);

  public static SamplingSettings from(Settings settings) {
    InputKind kind = settings.get(KIND);
    long bars = settings.get(BARS).orElse(0L);
    if (settings.get(BARS).isPresent()) {
      settings.require(BARS, bars > 0, "longer than 0, or none");
      settings.require(BARS, kind != InputKind.IQ, "none for I/Q data, which has no closing value");
    }
    long maxGap = settings.get(MAX_GAP);
    if (maxGap != AUTO && maxGap != Long.MAX_VALUE) {
      settings.require(
          MAX_GAP,
          kind.isDifferenced() || kind == InputKind.AUTO,
          "auto or none unless input.kind is prices or levels, since only their changes span a gap");
      settings.require(
          MAX_GAP, maxGap > 0 && maxGap >= bars, "longer than 0, and at least bars.interval");
    }
    String adjustment = settings.get(ADJUSTMENT).orElse("");
    settings.require(ADJUSTMENT, adjustment.isEmpty() || kind != InputKind.IQ, "none for I/Q data");
    MeasureSettings measure = MeasureSettings.from(settings);
    settings.require(
        BARS,
        bars > 0 || !measure.measure().equals(MeasureSettings.TICKS),
        "a length for model.measure ticks, which are those of a bar");
    return new SamplingSettings(
        kind,
        settings.get(MAX_DELAY),
        bars,
        subInterval(settings, bars),
        bars > 0 && settings.get(AFTER_EMPTY).equals("scale"),
        maxGap,
        adjustment,
        settings.get(RESET).orElse(""),
        new SessionHours(settings.get(SessionHours.HOURS), settings.get(SessionHours.ZONE)),
        measure);
  }

  /** Sub-bars under a second would measure the bid-ask spread, and those over 5m waste ticks. */
  private static long subInterval(Settings settings, long bars) {
    long auto = Math.max(Math.min(1_000_000, bars / 10), Math.min(bars / 30, 300_000_000));
    long interval = settings.get(SUB_BARS).orElse(Math.max(1, auto));
    settings.require(
        SUB_BARS,
        bars == 0 || (interval > 0 && interval <= bars),
        "longer than 0, and at most bars.interval");
    return interval;
  }

  public boolean measuresRange() {
    return measure.measure().equals(MeasureSettings.RANGE);
  }

  /** The extras that these settings name, which a sample need not have. */
  public List<String> optionalExtras() {
    return Stream.of(adjustment, reset, measure.isColumn() ? measure.measure() : "")
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
