package io.volstream.backtest.compare;

import io.volstream.backtest.score.Uncorrected;
import io.volstream.calendar.Calendar;
import io.volstream.engine.Engine;
import io.volstream.file.History;
import io.volstream.file.TableFiles;
import io.volstream.file.source.Words;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.PlainRefusal;
import io.volstream.row.Refusal;
import io.volstream.row.SeriesOutput;
import io.volstream.settings.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the file through the job's own engine, with one candidate's settings. */
final class CandidateRun implements SeriesOutput {
  /** One key's state, and its predictions that wait for those of the other candidates. */
  record Track(SeriesState state, SeriesStore store, Deque<Prediction> waiting, Uncorrected rows) {}

  private final Candidate candidate;
  private final KeySettings groups;
  private final Engine engine;
  private final Calendar calendar;
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  private final Map<String, Long> rejects = new TreeMap<>();
  private long filtered;
  private long samples;
  private boolean modelled;
  private boolean refitting;
  private long failedRefits;
  private String lastFailure = "";

  CandidateRun(Candidate candidate, History history) {
    this.candidate = candidate;
    Settings settings = candidate.forRanking();
    groups = KeySettings.from(settings);
    calendar = Calendar.of(TableFiles.events(settings));
    engine = new Engine(settings, history, calendar, PlainRefusal::of, this);
  }

  Candidate candidate() {
    return candidate;
  }

  Settings settingsOf(String key) {
    return groups.all().get(groups.indexOf(key));
  }

  Track track(String key) {
    return tracks.computeIfAbsent(
        key,
        any -> {
          Deque<Prediction> waiting = new ArrayDeque<>();
          return new Track(
              new SeriesState(),
              new ArrayStore(),
              waiting,
              new Uncorrected(row -> waiting.add(Prediction.of(row))));
        });
  }

  void add(Input sample, Origin origin) {
    Track track = track(sample.key());
    engine.accept(track.state, track.store, sample, origin);
  }

  void flush() {
    tracks.forEach((key, track) -> engine.flush(key, track.state, track.store));
    tracks.values().forEach(track -> track.rows.flush());
  }

  @Override
  public void accept(OutputRow row) {
    // The rivals have no forecast of a gap.
    if (row instanceof ForecastRow forecast && !forecast.has(ForecastRow.GAP)) {
      samples++;
      modelled |= forecast.modelled() && !forecast.has(ForecastRow.PROVISIONAL);
      track(row.key()).rows.add(forecast);
    } else if (row instanceof Refusal reject) {
      rejects.merge(reject.reason(), 1L, Long::sum);
    } else if (row instanceof ModelRow model && refitting) {
      refitting = false;
      if (model.logLikelihood() == null) {
        failedRefits++;
        lastFailure = String.join("; ", model.warnings());
      }
    }
  }

  @Override
  public void refitStarts() {
    refitting = true;
  }

  @Override
  public void filtered() {
    filtered++;
  }

  boolean hasSamples() {
    return samples > 0;
  }

  /** Why none of its forecasts could be scored. */
  String whyNoForecast() {
    if (!hasSamples()) {
      return Stream.concat(Stream.of("it made no sample of the file"), remarks().stream())
          .collect(Collectors.joining(", and "));
    }
    if (modelled) {
      return "it has no model on the samples that the candidates share";
    }
    return "it never got a model: "
        + (failedRefits > 0
            ? lastFailure
            : "a key needs window.min (%d) samples outside halts, and the file gave %s in all"
                .formatted(candidate.engines().get(0).windowMin(), Words.count(samples, "sample")));
  }

  /** What it could not use or do, each to follow its name. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    rejects.forEach(
        (reason, count) -> remarks.add("rejected " + Words.count(count, "row") + " as " + reason));
    if (calendar.isUnused()) {
      remarks.add("has a calendar that matches no key");
    }
    if (filtered > 0) {
      remarks.add("filtered " + Words.count(filtered, "row") + " outside session.hours");
    }
    if (failedRefits > 0 && modelled) {
      remarks.add(
          "had " + Words.count(failedRefits, "failed refit") + "; the last: " + lastFailure);
    }
    return remarks;
  }
}
