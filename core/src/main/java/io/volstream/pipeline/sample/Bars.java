package io.volstream.pipeline.sample;

import io.volstream.pipeline.state.BarState;
import io.volstream.pipeline.state.LastPrice;
import io.volstream.pipeline.state.Leap;
import io.volstream.row.PlainValues;
import io.volstream.settings.Times;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Gathers ticks into bars. A bar covers its interval up to, but not including, its end. */
final class Bars {
  private final InputKind kind;
  private final boolean differenced;
  private final ZoneId zone;

  /** For bars of whole days, the time at which a day ends; else null. */
  private final @Nullable LocalTime dayEnd;

  /**
   * The microseconds that a day reaches past its end: one where a session ends it, since the close
   * belongs to the session.
   */
  private final long overhang;

  private final long interval;
  private final long subInterval;

  /** Without a measure a bar has only its close, and the rest costs nothing. */
  private final boolean measured;

  Bars(SamplingSettings settings) {
    kind = settings.kind();
    differenced = kind.isDifferenced();
    interval = settings.barInterval();
    subInterval = settings.subInterval();
    measured = settings.measure().hasMeasure();
    zone = settings.hours().zone();
    boolean days = interval % Spacing.DAY == 0;
    dayEnd = days ? settings.hours().close().orElse(LocalTime.MIDNIGHT) : null;
    overhang = days && settings.hours().close().isPresent() ? 1 : 0;
  }

  /** The end of the bar that a time belongs to. */
  long endOf(long time) {
    if (dayEnd == null) {
      return (Math.floorDiv(time, interval) + 1) * interval;
    }
    LocalDateTime local = LocalDateTime.ofInstant(PlainValues.instant(time - overhang), zone);
    long begun = local.minusNanos(dayEnd.toNanoOfDay()).toLocalDate().toEpochDay();
    long days = interval / Spacing.DAY;
    LocalDate last = LocalDate.ofEpochDay((Math.floorDiv(begun, days) + 1) * days);
    return Math.max(
        time + 1, Times.micros(last.atTime(dayEnd).atZone(zone).toInstant()) + overhang);
  }

  /** The time of a bar's sample. */
  long timeOf(BarState bar) {
    return bar.end - (Math.floorMod(bar.end, 1000) == 1 ? overhang : 0);
  }

  /**
   * Follows the clock back from a leap to a time inside it, and returns the last right time. No bar
   * may come out twice: if the leap closed one, its remaining ticks count in the next, and so do
   * the ticks of an open bar beyond the leap.
   */
  long goBack(BarState bar, Leap leap, long time, long lastClosed) {
    long before = Math.max(leap.from(), bar.earliest < leap.to() ? bar.earliest : leap.from());
    bar.earliest = lastClosed >= endOf(before) ? endOf(before) : before;
    long resume = Math.max(time, bar.earliest);
    bar.end = Math.min(bar.end, endOf(resume));
    bar.subEnd = Math.min(bar.subEnd, bar.end);
    return Math.max(leap.lastRightTime(time), bar.earliest);
  }

  /** Adds a tick to the open bar, or opens one. */
  void add(BarState bar, long time, double[] row, double[] details, LastPrice last) {
    boolean first = bar.ticks++ == 0;
    double tick = row[0];
    double before = !first ? bar.row[0] : !differenced ? 0 : last.seen ? last.value : tick;
    double measures = first || !measured ? 0 : bar.row[row.length - 1];
    if (bar.row.length == 0) {
      bar.row = new double[row.length];
    }
    System.arraycopy(row, 0, bar.row, 0, row.length);
    double close = differenced || first ? tick : tick + before;
    bar.row[0] = close;
    bar.end = first || time >= bar.end ? endOf(time) : bar.end;
    if (!measured) {
      bar.high = Double.NaN;
      bar.low = Double.NaN;
      bar.realisedVariance = Double.NaN;
      return;
    }
    bar.row[row.length - 1] = measures + Math.max(0, row[row.length - 1]);
    double high = details[PriceDetails.HIGH] > 0 ? details[PriceDetails.HIGH] : close;
    double low = details[PriceDetails.LOW] > 0 ? details[PriceDetails.LOW] : close;
    bar.high = first ? high : Math.max(bar.high, high);
    bar.low = first ? low : Math.min(bar.low, low);
    if (first || time >= bar.subEnd) {
      bar.realisedVariance = first ? 0 : bar.realisedVariance + squaredMove(bar, before);
      bar.subStart = before;
      bar.subEnd = (Math.floorDiv(time, subInterval) + 1) * subInterval;
    }
  }

  /**
   * The sum of the squared returns from sub-bar to sub-bar, including the one from the last bar's
   * close.
   */
  double realisedVariance(BarState bar) {
    return Double.isNaN(bar.realisedVariance)
        ? Double.NaN
        : bar.realisedVariance + squaredMove(bar, bar.row[0]);
  }

  private double squaredMove(BarState bar, double close) {
    double move = kind.change(bar.subStart, close);
    return move * move;
  }

  /** Multiplies the prices that the open bar has had. */
  static void adjust(BarState bar, double factor) {
    if (bar.ticks > 0) {
      bar.row[0] = Returns.adjusted(bar.row[0], factor);
      bar.high = Returns.adjusted(bar.high, factor);
      bar.low = Returns.adjusted(bar.low, factor);
      bar.subStart = Returns.adjusted(bar.subStart, factor);
    }
  }
}
