package io.volstream.backtest.compare;

import io.volstream.file.History;
import io.volstream.file.SampleFile;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.numeric.Columns;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes a file through every candidate in one pass, and scores them with the rivals. The candidates
 * work on a batch of rows side by side, and the result does not depend on the number of cores.
 */
public final class Comparison {
  private static final int BATCH = 2048;

  private record Read(Input sample, Origin origin) {}

  private record Keyed(String key, Alignment alignment, MeasureTrack measures, Rivals rivals) {}

  private final Candidates candidates;
  private final List<CandidateRun> runs = new ArrayList<>();
  private final Map<String, Keyed> keys = new LinkedHashMap<>();
  private final List<Read> batch = new ArrayList<>();
  private final Scoreboard board;
  private final boolean hasMean;
  private final boolean ranges;

  /** The extra that holds a realised variance, or empty. */
  private final String column;

  private long measured;
  private long unmeasured;

  /** Call it before the file's first sample is read. */
  public Comparison(Candidates candidates, SampleFile file) {
    this.candidates = candidates;
    candidates.settle(file.kind());
    Map<Optional<Path>, History> histories = new HashMap<>();
    for (Candidate candidate : candidates.accepted()) {
      Settings settings = candidate.settings();
      runs.add(
          new CandidateRun(
              candidate,
              histories.computeIfAbsent(
                  settings.get(History.FILE), any -> History.read(settings))));
    }
    board = new Scoreboard(runs.size() + Rivals.NAMES.size());
    hasMean = candidates.engines().stream().anyMatch(engine -> engine.model().hasMean());
    ranges = file.hasExtra(SamplingSettings.HIGH);
    column =
        Stream.concat(
                candidates.engines().stream()
                    .map(engine -> engine.sampling().measure())
                    .filter(MeasureSettings::isColumn)
                    .map(MeasureSettings::measure),
                Stream.of(ColumnChoice.REALISED))
            .filter(file::hasExtra)
            .findFirst()
            .orElse("");
  }

  public void add(Input sample, Origin origin) {
    batch.add(new Read(sample, origin));
    if (batch.size() == BATCH) {
      runBatch();
    }
  }

  private void runBatch() {
    Map<String, Keyed> touched = new LinkedHashMap<>();
    for (Read read : batch) {
      touched
          .computeIfAbsent(read.sample.key(), key -> keys.computeIfAbsent(key, this::start))
          .measures
          .add(read.sample);
    }
    runs.parallelStream().forEach(run -> batch.forEach(read -> run.add(read.sample, read.origin)));
    batch.clear();
    touched.values().forEach(key -> key.alignment.drain(false, shared -> score(key, shared)));
  }

  private Keyed start(String key) {
    List<Settings> settings = runs.stream().map(run -> run.settingsOf(key)).toList();
    candidates.requireSameSamples(settings::get, ", for the key " + Words.quoted(key));
    return new Keyed(
        key,
        new Alignment(runs.stream().map(run -> run.track(key).waiting()).toList()),
        new MeasureTrack(settings.get(0), column, ranges),
        new Rivals(hasMean));
  }

  private void score(Keyed key, List<Prediction> shared) {
    Prediction sample = shared.get(0);
    double measure = key.measures.take(sample.time());
    if (shared.stream().anyMatch(Prediction::stale)) {
      board.stale++;
      return;
    }
    measured += measure > 0 ? 1 : 0;
    unmeasured += measure > 0 ? 0 : 1;
    board.add(
        key.key,
        sample.time(),
        Columns.join(
            shared.stream().mapToDouble(Prediction::loss).toArray(),
            key.rivals.next(sample, measure)));
  }

  /**
   * Ends the input, and ranks.
   *
   * @throws InputException if there is nothing to rank
   */
  public Ranking finish() {
    runBatch();
    runs.forEach(CandidateRun::flush);
    for (Keyed key : keys.values()) {
      key.measures.flush();
      key.alignment.drain(true, shared -> score(key, shared));
    }
    Ranking.LeftOut leftOut =
        new Ranking.LeftOut(
            keys.values().stream().mapToLong(key -> key.alignment.unshared()).sum(),
            board.stale,
            board.withoutForecast,
            board.overflowed,
            keys.keySet().stream().filter(key -> !board.keys.containsKey(key)).sorted().toList());
    Map<String, String> unranked = unranked(leftOut);
    List<Integer> order =
        IntStream.range(0, board.with.length)
            .filter(i -> board.with[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(board::loss))
            .toList();
    SortedMap<String, Ranking.KeyResult> byKey = new TreeMap<>();
    board.keys.forEach(
        (key, own) ->
            byKey.put(
                key,
                new Ranking.KeyResult(
                    own.samples,
                    order.stream().map(i -> own.sums[i] / (double) own.samples).toList())));
    // Keys whose clocks differ a little must still fall into the same periods.
    board.panel.coarsenTo(
        byKey.values().stream().mapToLong(Ranking.KeyResult::samples).max().orElseThrow());
    return new Ranking(
        order.stream().map(i -> place(i, order)).toList(),
        runs.get(order.stream().filter(i -> i < runs.size()).findFirst().orElseThrow()).candidate(),
        byKey,
        leftOut,
        unranked,
        describeHar(),
        warnings());
  }

  /** Those who cannot be ranked, and why. It throws if that leaves nothing to rank. */
  private Map<String, String> unranked(Ranking.LeftOut leftOut) {
    for (CandidateRun run : runs) {
      if (!run.hasSamples()) {
        throw new InputException(
            run.candidate().label() + " cannot be ranked: " + run.whyNoForecast());
      }
    }
    Map<String, String> reasons = candidates.refused();
    for (int i = 0; i < board.with.length; i++) {
      if (board.with[i] == 0) {
        reasons.put(
            name(i),
            i < runs.size()
                ? runs.get(i).whyNoForecast()
                : "no key has enough varying samples for this rival");
      }
    }
    if (IntStream.range(0, runs.size()).allMatch(i -> board.with[i] == 0)) {
      reasons.keySet().removeAll(Rivals.NAMES);
      throw new InputException(Candidates.noneLeft(reasons));
    }
    if (board.scored == 0) {
      throw new InputException(
          "no sample has a forecast of every candidate and rival. Left out: " + leftOut.describe());
    }
    return reasons;
  }

  private String name(int contender) {
    return contender < runs.size()
        ? runs.get(contender).candidate().name()
        : Rivals.NAMES.get(contender - runs.size());
  }

  private Ranking.Place place(int contender, List<Integer> order) {
    int best = order.get(0);
    return new Ranking.Place(
        name(contender),
        contender >= runs.size(),
        board.loss(contender),
        board.panel.test(contender, best),
        board.keys.values().stream()
            .filter(key -> order.stream().allMatch(other -> key.sums[contender] <= key.sums[other]))
            .count(),
        board.keys.values().stream().filter(key -> key.sums[best] < key.sums[contender]).count(),
        board.without[contender]);
  }

  private String describeHar() {
    String squares = hasMean ? "squared residuals" : "squared samples";
    if (measured == 0) {
      return squares + ", for lack of a realised variance or a range";
    }
    return keys.values().stream()
            .map(key -> key.measures.source())
            .filter(source -> !source.isEmpty())
            .distinct()
            .collect(Collectors.joining(" or "))
        + (unmeasured == 0
            ? ""
            : ", and to " + squares + " for " + Words.count(unmeasured, "sample") + " without it");
  }

  /** A remark that holds for every candidate is made once. */
  private List<String> warnings() {
    Map<String, List<String>> whose = new LinkedHashMap<>();
    for (CandidateRun run : runs) {
      List<String> remarks = new ArrayList<>(run.remarks());
      if (!ranges
          && run.candidate().engines().stream()
              .map(EngineSettings::sampling)
              .anyMatch(each -> each.measuresRange() && each.barInterval() == 0)) {
        remarks.add("found no highs and lows for model.measure=range, so squared returns stood in");
      }
      if (BasketSettings.areOn(run.candidate().settings())) {
        remarks.add("has baskets, which are not scored: only the file's own keys are");
      }
      remarks.forEach(
          remark ->
              whose.computeIfAbsent(remark, any -> new ArrayList<>()).add(run.candidate().label()));
    }
    List<String> lines = new ArrayList<>();
    whose.forEach(
        (remark, names) ->
            (names.size() == runs.size() && names.size() > 1 ? List.of("every candidate") : names)
                .forEach(name -> lines.add(name + " " + remark)));
    return lines;
  }
}
