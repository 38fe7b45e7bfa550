package io.volstream.engine;

import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.sample.HeldSamples;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.KindRule;
import io.volstream.pipeline.sample.Spacing;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.Input;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Runs a new key's history, from before its first sample. */
record KeyStart(Warmup history, HeldSamples.Rejects<Input> rejects) {
  /** A first sample that is this many times off the history's values may be of another kind. */
  private static final double FAR = 100;

  /**
   * The rows that would warm a key. One that has been warmed has none, since they are out of date
   * by the time of a reset; nor has one that expired after its history's last row.
   */
  List<Warmup.Earlier> rows(SeriesState state, Input first) {
    List<Warmup.Earlier> rows =
        state.feed.warmed ? List.of() : history.before(first.key(), first.time());
    return rows.stream().anyMatch(row -> row.sample().time() > state.feed.expiredAt())
        ? rows
        : List.of();
  }

  static InputKind kindOf(List<Warmup.Earlier> rows) {
    return KindRule.of(rows.stream().map(Warmup.Earlier::sample).toList());
  }

  /** The kind of the key's history, if its first live sample goes on from that; else AUTO. */
  InputKind kindBefore(SeriesState state, Input first) {
    List<Warmup.Earlier> rows = rows(state, first);
    if (rows.size() < KindRule.MOST_WAITING) {
      return InputKind.AUTO;
    }
    InputKind kind = kindOf(rows);
    DoubleSummaryStatistics sizes =
        rows.stream()
            .mapToDouble(row -> Math.abs(row.sample().value()))
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean near =
        Math.abs(first.value()) <= FAR * sizes.getAverage()
            && (kind != InputKind.PRICES || FAR * first.value() > sizes.getAverage());
    return near ? kind : InputKind.AUTO;
  }

  /** Runs the rows, and ends with the samples that are complete at a later time. */
  void run(
      SeriesEngine pipeline,
      SeriesState state,
      SeriesStore store,
      List<Warmup.Earlier> rows,
      long until,
      SeriesOutput out) {
    for (Warmup.Earlier row : rows) {
      pipeline.restartIfAsked(state, store, row.sample(), out);
      Rejection rejection = pipeline.take(state, store, row.sample(), row.origin(), out);
      if (rejection != null && !rejection.equals(Rejection.OUTSIDE_HOURS)) {
        rejects.reject(rejection, row.origin(), row.sample());
      }
    }
    state.feed.warmed = true;
    if (state.hasPending()) {
      pipeline.flushBefore(until, rows.get(0).sample().key(), state, store, out);
    }
    Spacing.endHistory(state);
  }
}
