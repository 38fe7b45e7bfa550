package io.volstream.backtest.score;

import io.volstream.file.source.Words;
import io.volstream.risk.RiskSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The main scores, for a terminal. */
public final class ScoreTable {
  static final int MOST_KEYS = 40;
  private static final String ROW = "%s %9s %9s %9s  %-22s %8s %7s %7s";

  private ScoreTable() {}

  /** The lines for keys that all have scores; none if there are no keys. */
  public static List<String> lines(SortedMap<String, KeyScores> all) {
    List<String> lines = new ArrayList<>();
    SortedMap<String, KeyScores> keys = new TreeMap<>(all);
    keys.values().removeIf(key -> key.alarms.samples() == 0);
    if (keys.isEmpty()) {
      return all.isEmpty() ? lines : List.of(leftOut(all.values()));
    }
    List<String> tests = keys.values().stream().map(ScoreTable::testedName).distinct().toList();
    KeyColumn column = new KeyColumn(keys.keySet().stream().limit(MOST_KEYS).toList());
    boolean mixed = tests.size() > 1;
    String tested = mixed ? "what ends each row" : tests.get(0);
    lines.add(
        "%s %-29s  %-22s %s"
            .formatted(
                column.cell(""),
                "    QLIKE (lower is better)",
                "alarms over nominal",
                "tests of " + tested));
    lines.add(
        ROW.formatted(
            column.cell("key"),
            "model",
            "EWMA",
            "rolling",
            "(95% interval)",
            "rate",
            "Kupiec",
            "indep."));
    keys.entrySet().stream()
        .limit(MOST_KEYS)
        .forEach(
            key ->
                lines.add(
                    row(column.cell(key.getKey()), key.getValue())
                        + (mixed ? "  " + testedName(key.getValue()) : "")));
    if (keys.size() > MOST_KEYS) {
      lines.add("and " + (keys.size() - MOST_KEYS) + " more keys, in summary.json");
    }
    if (keys.size() > 1) {
      long wins =
          keys.values().stream()
              .filter(
                  k -> k.losses.qlike(VarianceLosses.MODEL) < k.losses.qlike(VarianceLosses.EWMA))
              .count();
      lines.add("The model beats EWMA by QLIKE on " + wins + " of " + keys.size() + " keys.");
    }
    lines.add(leftOut(all.values()));
    part("at events", all.values(), key -> key.events).ifPresent(lines::add);
    part("over gaps", all.values(), key -> key.gaps).ifPresent(lines::add);
    lines.addAll(RiskTable.lines(keys, column));
    return lines;
  }

  private static Optional<String> part(
      String where, Collection<KeyScores> keys, Function<KeyScores, PartScores> part) {
    List<PartScores> parts = keys.stream().map(part).toList();
    long samples = parts.stream().mapToLong(PartScores::samples).sum();
    if (samples == 0) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "Of %s %s, %.2f%% raised an alarm, and %.2f%% breached the value at risk.",
            Words.count(samples, "sample"),
            where,
            100.0 * parts.stream().mapToLong(each -> each.alarms().events()).sum() / samples,
            100.0 * parts.stream().mapToLong(each -> each.breaches().events()).sum() / samples));
  }

  private static String leftOut(Collection<KeyScores> keys) {
    List<String> parts = new ArrayList<>();
    BiConsumer<ToLongFunction<KeyScores>, String> part =
        (count, why) -> {
          long sum = keys.stream().mapToLong(count).sum();
          if (sum > 0) {
            parts.add(Words.count(sum, "sample") + " " + why);
          }
        };
    part.accept(KeyScores::withoutModel, "without a model");
    part.accept(key -> key.provisional.samples(), "with a provisional forecast");
    part.accept(key -> key.gaps.samples(), "over gaps");
    part.accept(KeyScores::stale, "in halts (stale)");
    part.accept(KeyScores::withoutRivals, "of QLIKE before the rivals had a forecast");
    return "The scores leave out "
        + (parts.isEmpty() ? "no sample" : String.join(", and ", parts))
        + ".";
  }

  private static String testedName(KeyScores scores) {
    return scores.firstTail() == null
        ? "alarms"
        : "VaR " + RiskSettings.label(tested(scores).nominal());
  }

  private static Coverage tested(KeyScores scores) {
    TailScores tail = scores.firstTail();
    return tail == null ? scores.alarms : tail.breaches;
  }

  private static String row(String keyCell, KeyScores scores) {
    Coverage alarms = scores.alarms;
    Coverage tested = tested(scores);
    return ROW.formatted(
        keyCell,
        number(scores.losses.qlike(VarianceLosses.MODEL), 4),
        number(scores.losses.qlike(VarianceLosses.EWMA), 4),
        number(scores.losses.qlike(VarianceLosses.ROLLING), 4),
        "%s (%s to %s)"
            .formatted(
                number(alarms.rate() / alarms.nominal(), 2),
                number(alarms.lowest() / alarms.nominal(), 2),
                number(alarms.highest() / alarms.nominal(), 2)),
        number(tested.rate(), 4),
        number(tested.kupiec(), 3),
        number(tested.independence(), 3));
  }

  /** A number for a table; a dash if it is not finite. */
  public static String number(double value, int decimals) {
    String format = Math.abs(value) < 1e4 ? "%." + decimals + "f" : "%.1e";
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }
}
