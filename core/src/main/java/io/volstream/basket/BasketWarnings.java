package io.volstream.basket;

import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.state.KeyClock;
import io.volstream.position.Holding;
import io.volstream.row.Quote;
import io.volstream.row.Rejection;
import io.volstream.settings.Setting;
import io.volstream.settings.Texts;
import io.volstream.settings.Times;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The texts of a basket's warnings and rejections. */
public final class BasketWarnings {
  static final String IDLE = "input.idle-flush has passed";
  static final String SILENT =
      "the job has caught up, and the others have been five periods ahead for a minute";
  static final String FULL =
      String.format(
          Locale.ROOT, "%,d samples are waiting, which is the limit", Baskets.MAX_WAITING);
  static final String LATE_HOLDING =
      "a holding has changed for a time that the basket had passed, and acts from this sample on";

  /** The reason of the rejects of a basket whose member does not suit its holding. */
  public static final String UNSUITABLE = "basket-member";

  private static final int MOST_NAMES = 5;

  private BasketWarnings() {}

  /** Such as "the members 'A', 'B'". */
  public static String members(List<String> keys) {
    String first = keys.stream().limit(MOST_NAMES).collect(Collectors.joining("', '", "'", "'"));
    return (keys.size() == 1 ? "the member " : "the members ")
        + first
        + (keys.size() > MOST_NAMES ? " and " + (keys.size() - MOST_NAMES) + " more" : "");
  }

  static String passedOver(List<String> keys, String cause) {
    return "the basket goes on without "
        + members(keys)
        + ", because "
        + cause
        + "; returns that come late go into its next sample";
  }

  static String endedEarly(List<String> keys, long samples) {
    return "the input ended before %s had reached the time of the basket's last %s, for which a running job would first wait"
        .formatted(members(keys), samples == 1 ? "sample" : samples + " samples");
  }

  static String neverAppeared(List<String> keys) {
    return members(keys)
        + " never had a sample, and counted as unmoved; a running job would wait for that";
  }

  static String silence(Member member) {
    return member.lastTaken == KeyClock.NEVER
        ? "the member '" + member.key + "' starts only now, and has counted as unmoved so far"
        : "the member '%s' has had no sample since %s, and has counted as unmoved"
            .formatted(member.key, Times.format(member.lastTaken));
  }

  /** Gives a warning for each of the flags in {@link Entry#REMARKS}. */
  static void remark(Member member, int flags, long time, BasketOutput out) {
    if ((flags & Entry.RESET) != 0) {
      out.warning(
          time,
          "the member '" + member.key + "' was reset; the basket keeps its own window and model");
    }
    if ((flags & Entry.REPEATED) != 0) {
      out.warning(
          time,
          "the clock of the member '"
              + member.key
              + "' went back, and its returns for times that it had passed are left out");
    }
    if ((flags & Entry.CORRECTS) != 0) {
      out.warning(
          time,
          "the member '"
              + member.key
              + "' had wrong times until now; their returns count in the order in which they came");
    }
  }

  /** Why a member cannot be held as it is, or null. */
  static @Nullable Rejection unsuitable(String key, Stake stake) {
    Quote.Kind kind = stake.quote.kind();
    Holding.Unit unit = stake.holding.unit();
    boolean plain = kind == Quote.Kind.RETURNS && unit != Holding.Unit.QUANTITY && !stake.percent;
    if (plain || !stake.isHeld() || kind == Quote.Kind.UNKNOWN || kind == Quote.Kind.PRICES) {
      return null;
    }
    String member = "the member '" + Texts.oneLine(key, 100) + "' ";
    if (!BasketSettings.suits(unit, InputKind.valueOf(kind.name()))) {
      return new Rejection(
          UNSUITABLE,
          member
              + "has "
              + Setting.word(kind)
              + ", but it must be "
              + BasketSettings.needs(unit)
              + " for its basket");
    }
    return stake.percent
        ? new Rejection(
            UNSUITABLE,
            member
                + "has returns that are too large to be fractions; if they are in percent, divide them by 100")
        : null;
  }

  static Rejection unusable(double simpleReturn, boolean money) {
    String hint =
        "; weights are shares of the basket's value, and returns are fractions and not percent";
    return !money && simpleReturn <= -1 && Double.isFinite(simpleReturn)
        ? new Rejection(
            "basket-loss",
            String.format(
                    Locale.ROOT,
                    "the basket loses %.4g%% of its value, which has no log return, so the sample is left out",
                    -100 * simpleReturn)
                + hint)
        : new Rejection(
            "overflow", "the basket's return overflows, so the sample is left out" + hint);
  }
}
