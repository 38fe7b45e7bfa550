package io.volstream.pipeline.sample;

import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.part.SpacingState;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Learns from a key's own times how far its samples are apart, and how many a year has. */
public final class Spacing {
  public static final long HOUR = TimeUnit.HOURS.toMicros(1);
  public static final long DAY = 24 * HOUR;
  public static final long WEEK = 7 * DAY;

  private static final double YEAR = 365.25 * DAY;
  private static final int MEMORY = 32;

  /** A step of so many usual ones is a hole. */
  private static final int HOLE = 5;

  /** A count within 21% of one of these is taken for it, as the markets do. */
  private static final int[] USUAL_PERIODS = {1, 2, 4, 12, 26, 52, 252, 365};

  /** A day of the week is closed once the value has stood still on it for so many weeks. */
  private static final int STILL_WEEKS = 8;

  /** So many live steps must all differ from the history's. */
  private static final int UNLIKE_STEPS = 5;

  private Spacing() {}

  /** Takes in a sample's time, and the step from the one before. */
  static void add(SpacingState state, long time, long step) {
    if (time >= state.weekEnd || time < state.weekEnd - WEEK) {
      nextWeek(state, time);
    }
    state.inWeek++;
    state.openDays |= 1 << Math.floorMod(Math.floorDiv(time, DAY), 7);
    if (step <= 0) {
      return;
    }
    state.steps = Math.min(state.steps + 1, MEMORY);
    boolean near = Math.abs(step - state.step) <= state.step / 9;
    state.share += ((near ? 1 : 0) - state.share) / state.steps;
    if (state.share < 0.3) {
      state.step = step;
      state.share = state.steps == 1 ? 1 : 0.3;
    }
  }

  private static void nextWeek(SpacingState state, long time) {
    if (time >= state.weekEnd && state.inWeek > 0) {
      state.weeks = Math.min(state.weeks + 1, 52);
      state.perWeek += (state.inWeek - state.perWeek) / state.weeks;
      state.weekEnd += ((time - state.weekEnd) / WEEK + 1) * WEEK;
    } else {
      // This slack keeps a change of the clocks from moving a day into another week.
      state.weekEnd = time + WEEK - (time % HOUR == 0 ? HOUR * 3 / 2 : 0);
    }
    state.inWeek = 0;
    state.openDays = state.openDays << 7 & (1 << 21) - 1;
  }

  /** Whether most steps are of one length, as those of bars are and those of ticks are not. */
  public static boolean isRegular(SpacingState state) {
    return state.share > 0.5;
  }

  /** Whether so long a step leaves out several samples of a series that hardly ever does that. */
  static boolean isHole(SpacingState state, long step) {
    return state.steps >= MEMORY / 2 && state.share > 0.8 && step / HOLE >= state.step;
  }

  /** The usual step, nights aside; under 1 while there has been none. */
  public static double usualStep(SeriesState state) {
    return isRegular(state.spacing) || Sampler.isDaily(state)
        ? (double) state.spacing.step
        : state.price.usualStep;
  }

  /** Whether the key lately had samples on this time's day of the week, or may have. */
  public static boolean isOpen(SpacingState state, long time) {
    int days = state.openDays | state.openDays >> 7 | state.openDays >> 14;
    return state.weeks == 0 || (days >> Math.floorMod(Math.floorDiv(time, DAY), 7) & 1) == 1;
  }

  /** NaN for an intraday key until it has had a whole week. */
  public static double periodsPerYear(SeriesState state) {
    SpacingState spacing = state.spacing;
    long time = state.price.time;
    // The rows of a file without times are a second apart from 1970 on, and count as trading days.
    boolean numbered = spacing.step == 1_000_000 && time >= 0 && (double) time < YEAR;
    if (spacing.step > 4 * DAY && isRegular(spacing)) {
      return rounded(YEAR / (double) spacing.step);
    } else if (spacing.weeks > 0 && !numbered) {
      return rounded(spacing.perWeek * YEAR / (double) WEEK);
    }
    return numbered || spacing.step > DAY - 2 * HOUR ? 252 : Double.NaN;
  }

  private static double rounded(double periods) {
    for (int usual : USUAL_PERIODS) {
      if (periods < 1.21 * usual && usual < 1.21 * periods) {
        return usual;
      }
    }
    return periods;
  }

  /**
   * Whether a daily row is a vendor's filling for a day without trading: it has not moved, on a day
   * of the week that never does. Saturday and Sunday count as such until they move, and a Saturday
   * opens both.
   */
  static boolean isFilled(SpacingState state, DayOfWeek weekday, boolean moved) {
    int day = weekday.getValue() - 1;
    state.stillInARow = moved ? 0 : Math.min(state.stillInARow + 1, 7);
    boolean closed = state.stillWeeks[day] >= STILL_WEEKS;
    if (moved) {
      state.stillWeeks[day] = 0;
      if (weekday == DayOfWeek.SATURDAY && closed) {
        state.stillWeeks[day + 1] = 0;
      }
    } else if (!closed && state.stillInARow <= 2) {
      // A longer standstill is a halt, which says nothing of the week.
      state.stillWeeks[day]++;
    }
    return closed && !moved;
  }

  /** Makes the next steps be compared with those so far. */
  public static void endHistory(SeriesState state) {
    state.spacing.historyStep = usualStep(state) < 1 ? 0 : usualStep(state);
    state.spacing.historyTolerance = isRegular(state.spacing) ? 1.9 : 30;
    state.spacing.unlikeHistory = 0;
  }

  /** Takes in a live step, and gives a warning once it is plain that the history's were others. */
  static @Nullable String compareWithHistory(SpacingState state, long step) {
    double usual = state.historyStep;
    if (usual == 0 || step <= 0) {
      return null;
    }
    // The first step leads from the history to the feed, and can be of any length.
    double ratio = Math.max((double) step / usual, usual / (double) step);
    boolean unlike = state.unlikeHistory++ == 0 || ratio > state.historyTolerance;
    if (unlike && state.unlikeHistory <= UNLIKE_STEPS) {
      return null;
    }
    state.historyStep = 0;
    return unlike
        ? "the history's samples are %s s apart and the feed's %s s, so the model of the history does not suit the feed; give a history of the feed's spacing"
            .formatted(seconds(usual), seconds((double) step))
        : null;
  }

  private static String seconds(double micros) {
    return BigDecimal.valueOf(Math.round(micros), 6).stripTrailingZeros().toPlainString();
  }
}
