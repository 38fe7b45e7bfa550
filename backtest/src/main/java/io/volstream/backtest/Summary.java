package io.volstream.backtest;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.backtest.score.KeyColumn;
import io.volstream.backtest.score.KeyScores;
import io.volstream.backtest.score.ScoreTable;
import io.volstream.file.source.TimeScale;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.record.RejectRow;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the records of a run, in all and by key, and scores each key. */
public final class Summary {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int LISTED_CELLS = 10;

  private final Counts total = new Counts();
  private final Map<String, Counts> byKey = new HashMap<>();
  private final SortedMap<String, Long> rejectsByReason = new TreeMap<>();
  private final @Nullable Function<String, EngineSettings> settings;
  private final boolean hasDwells;
  private final TimeScale times;
  private String firstReject = "";

  /** A summary that only counts. */
  public Summary() {
    this(null, false, TimeScale.DATES);
  }

  /** With the settings that made each key's records, it scores them too. */
  public Summary(
      @Nullable Function<String, EngineSettings> settings, boolean hasDwells, TimeScale times) {
    this.times = times;
    this.hasDwells = hasDwells;
    this.settings = settings;
  }

  public void add(OutputRow row) {
    if (row instanceof RejectRow reject) {
      rejectsByReason.merge(reject.reason(), 1L, Long::sum);
      if (firstReject.isEmpty()) {
        firstReject = reject.message();
      }
      return;
    }
    total.add(row);
    Counts own = byKey.computeIfAbsent(row.key(), unused -> new Counts());
    own.add(row);
    if (row instanceof ForecastRow forecast && settings != null) {
      if (own.scores == null) {
        own.scores = new KeyScores(settings.apply(row.key()));
      }
      own.scores.add(forecast);
    }
  }

  /** The lines of a table of the main scores. */
  public List<String> describeScores() {
    return ScoreTable.lines(scoredKeys());
  }

  /** The cells in which the line detector found the most, and the totals; nothing if it is off. */
  public List<String> describeDwells() {
    if (!hasDwells) {
      return List.of();
    }
    if (total.dwells == 0) {
      return List.of("No dwell is complete: a cell needs dwell.pulses pulses");
    }
    Stream<String> most =
        byKey.entrySet().stream()
            .filter(cell -> cell.getValue().lines > 0)
            .sorted(
                Comparator.<Map.Entry<String, Counts>>comparingLong(cell -> -cell.getValue().lines)
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(LISTED_CELLS)
            .map(cell -> cell.getValue().describeCell(cell.getKey()));
    String all =
        String.format(
            Locale.ROOT,
            "%,d dwells: %,d with a line, %,d without a decision",
            total.dwells,
            total.lines,
            total.undecided);
    return Stream.concat(most, Stream.of(all)).toList();
  }

  private SortedMap<String, KeyScores> scoredKeys() {
    SortedMap<String, KeyScores> scored = new TreeMap<>();
    byKey.forEach(
        (key, own) -> {
          if (own.scores != null) {
            own.scores.finish();
            if (times != TimeScale.DATES) {
              own.scores.dropYears();
            }
            scored.put(key, own.scores);
          }
        });
    scored.values().removeIf(KeyScores::isEmpty);
    return scored;
  }

  Set<String> keys() {
    return byKey.keySet();
  }

  public long forecasts() {
    return total.forecasts;
  }

  public long rejects() {
    return rejectsByReason.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The rejects by reason, and the first one's message. */
  public String describeRejects() {
    return rejectsByReason + "; the first because " + firstReject;
  }

  public String describe(long samples) {
    return String.format(
        Locale.ROOT,
        "%,d samples of %,d %s: %,d forecasts, %,d detections, %,d model updates (%,d with warnings), %,d rejects",
        samples,
        byKey.size(),
        byKey.size() == 1 ? "key" : "keys",
        total.forecasts,
        total.detections,
        total.models,
        total.modelsWithWarnings,
        rejects());
  }

  public ObjectNode toJson(long samples) {
    ObjectNode root = JSON.createObjectNode().put("samples", samples);
    total.addTo(root);
    root.put("rejects", rejects()).putPOJO("rejectsByReason", rejectsByReason);
    ObjectNode keys = root.putObject("keys");
    new TreeMap<>(byKey).forEach((key, counts) -> counts.addTo(keys.putObject(key)));
    scoredKeys()
        .forEach((key, each) -> each.addTo(((ObjectNode) keys.get(key)).putObject("scores")));
    if (hasDwells) {
      total.addDwellsTo(root);
      byKey.forEach((key, counts) -> counts.addDwellsTo((ObjectNode) keys.get(key)));
    }
    return root;
  }

  private static final class Counts {
    private long forecasts;
    private long detections;
    private long models;
    private long modelsWithWarnings;
    private long dwells;
    private long lines;
    private long undecided;

    /** Null for the total, and for a key without forecasts. */
    private @Nullable KeyScores scores;

    void add(OutputRow row) {
      if (row instanceof ModelRow model) {
        models++;
        modelsWithWarnings += model.warnings().isEmpty() ? 0 : 1;
      } else if (row instanceof ForecastRow) {
        forecasts++;
      } else if (row instanceof DetectionRow) {
        detections++;
      } else if (row instanceof DwellRow dwell) {
        dwells++;
        lines += dwell.detected() ? 1 : 0;
        undecided += dwell.decided() ? 0 : 1;
      }
    }

    void addTo(ObjectNode node) {
      node.put("forecasts", forecasts)
          .put("detections", detections)
          .put("models", models)
          .put("modelsWithWarnings", modelsWithWarnings);
    }

    void addDwellsTo(ObjectNode node) {
      node.put("dwells", dwells).put("dwellDetections", lines).put("undecidedDwells", undecided);
    }

    String describeCell(String key) {
      return String.format(
          Locale.ROOT, "%s: a line in %,d of %,d dwells", KeyColumn.whole(key), lines, dwells);
    }
  }
}
