package io.volstream.backtest.report;

import static io.volstream.row.ForecastRow.VALUE_AT_RISK;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.file.SampleFile;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.WrittenOffsets;
import io.volstream.page.Clock;
import io.volstream.page.Page;
import io.volstream.page.PageData;
import io.volstream.page.RangeTimeMap;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.radar.CellKey;
import io.volstream.record.RejectRow;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.io.Writer;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gathers {@code report.html} from a run's records. The keys share a fixed number of rows, so that
 * memory and the page are bounded. The page does not depend on how the keys' records interleave.
 */
public final class Report {
  private static final int MOST_KEYS = 5000;
  private static final int ROWS_IN_ALL = 1 << 17;
  private static final int MOST_ROWS = 1 << 15;
  private static final int FEWEST_ROWS = 32;

  private final Settings settings;
  private final Function<String, EngineSettings> ofKey;
  private final Map<String, KeyPictures> pictures = new HashMap<>();
  private final NavigableSet<String> keys = new TreeSet<>();
  private final NavigableMap<String, RangeTimeMap> radars = new TreeMap<>();
  private final TailQuantiles tails = new TailQuantiles();
  private final TimeScale times;
  private int rows = MOST_ROWS;
  private String input = "";
  private WrittenOffsets offsets = new WrittenOffsets();

  /** Whether neither the times nor the settings name the file's zone. */
  private boolean zoneUnknown;

  /** The function gives each key's settings. */
  public Report(Settings settings, Function<String, EngineSettings> ofKey, TimeScale times) {
    this.times = times;
    this.settings = settings;
    this.ofKey = ofKey;
  }

  public void describeInput(SampleFile file) {
    input = file.origin().topic();
    offsets = file.offsets();
    zoneUnknown = file.hasLocalTimes() && !settings.isGiven(FileSettings.ZONE);
  }

  public void add(OutputRow row) {
    if (row instanceof DwellRow dwell) {
      addToMap(dwell);
    }
    KeyPictures key = row instanceof RejectRow ? null : find(row.key());
    if (key == null) {
      return;
    }
    if (row instanceof ForecastRow forecast) {
      key.addForecast(forecast);
    } else if (row instanceof DetectionRow detection) {
      key.addDetection(detection);
    } else if (row instanceof ModelRow model) {
      key.addModel(model, tails);
    } else if (row instanceof DwellRow dwell) {
      key.addDwell(dwell);
    }
  }

  /** Of too many radars, the first by name are kept. */
  private void addToMap(DwellRow dwell) {
    CellKey cell = CellKey.parse(dwell.key());
    if (cell.cell() != CellKey.SINGLE) {
      radars.computeIfAbsent(cell.radar(), RangeTimeMap::new).add(cell.cell(), dwell);
      if (radars.size() > RangeTimeMap.MOST_RADARS) {
        radars.pollLastEntry();
      }
    }
  }

  /** Of too many keys, the first by name are kept; one that has been dropped cannot come back. */
  private @Nullable KeyPictures find(String key) {
    KeyPictures found = pictures.get(key);
    if (found != null || (keys.size() == MOST_KEYS && key.compareTo(keys.last()) > 0)) {
      return found;
    }
    keys.add(key);
    if (keys.size() > MOST_KEYS) {
      pictures.remove(keys.pollLast());
    }
    if (rows > FEWEST_ROWS && rows * keys.size() > ROWS_IN_ALL) {
      rows /= 2;
      pictures.values().forEach(each -> each.shrink(rows));
    }
    return pictures.computeIfAbsent(key, name -> new KeyPictures(ofKey.apply(name), rows));
  }

  /** Writes the page, with the counts and scores of {@code summary.json}. */
  public void write(Writer out, ObjectNode summary) throws IOException {
    Page page = Page.report();
    page.begin(out);
    JsonNode counts = summary.get("keys");
    ObjectNode overview = PageData.object().setAll(summary);
    ArrayNode list = overview.put("keyCount", counts.size()).putArray("keys");
    for (String key : keys) {
      JsonNode own = counts.get(key);
      KeyPictures drawn = requireNonNull(pictures.get(key));
      ObjectNode data = drawn.toJson(times).set("counts", own);
      page.data(out, "key" + list.size(), data.set("clocks", clocks(key, drawn)));
      list.add(listRow(key, own, drawn));
    }
    overview.put("timeScale", Setting.word(times)).set("run", Provenance.of(input, settings));
    overview.putArray("radars").addAll(radars.values().stream().map(RangeTimeMap::toJson).toList());
    page.data(out, "overview", overview);
    page.end(out);
  }

  /** The market's clock is that of {@code profile.zone}, if the file's can be turned into it. */
  private ObjectNode clocks(String key, KeyPictures drawn) {
    Clock written =
        offsets
            .of(key)
            .map(Clock::written)
            .orElseGet(() -> drawn.clock(settings.get(FileSettings.ZONE)));
    ZoneId market = ofKey.apply(key).sampling().hours().zone();
    return Clock.pair(written, zoneUnknown || Clock.isUtc(market) ? written : drawn.clock(market));
  }

  /** The tests are those of the smallest level's value at risk or, without one, of the alarms. */
  private static ObjectNode listRow(String key, JsonNode counts, KeyPictures drawn) {
    JsonNode scores = counts.path("scores");
    JsonNode alarms = scores.path("alarms");
    String level =
        scores.properties().stream()
            .map(Map.Entry::getKey)
            .filter(name -> name.startsWith(VALUE_AT_RISK))
            .map(name -> name.substring(VALUE_AT_RISK.length()))
            .findFirst()
            .orElse("");
    JsonNode tested = level.isEmpty() ? alarms : scores.path(VALUE_AT_RISK + level);
    JsonNode qlike = scores.path("qlike");
    return PageData.object()
        .put("key", key)
        .put("detections", Math.max(drawn.detected(), counts.get("detections").asLong()))
        .put("redYears", redYears(scores))
        .put("dwellDetections", counts.path("dwellDetections").asLong())
        .put("overNominal", rounded(number(alarms, "realised") / number(alarms, "nominal")))
        .put("testsRisk", !level.isEmpty())
        .put("kupiec", rounded(number(tested, "kupiec")))
        .put("independence", rounded(number(tested, "christoffersenIndependence")))
        .put(
            "shortfall",
            rounded(number(scores.path(ForecastRow.EXPECTED_SHORTFALL + level), "pValue")))
        .put("overEwma", rounded(number(qlike, "model") - number(qlike, "ewma")));
  }

  /** The years that are red at any level and horizon; null if none was judged. */
  private static @Nullable Long redYears(JsonNode scores) {
    List<JsonNode> years = scores.findParents("year");
    return years.isEmpty()
        ? null
        : years.stream()
            .filter(year -> year.get("zone").asText().equals("red"))
            .map(year -> year.get("year"))
            .distinct()
            .count();
  }

  private static double number(JsonNode node, String field) {
    return node.path(field).asDouble(Double.NaN);
  }

  private static @Nullable Double rounded(double value) {
    return PageData.rounded(value, PageData.DIGITS);
  }
}
