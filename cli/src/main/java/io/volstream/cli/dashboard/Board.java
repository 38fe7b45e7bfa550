package io.volstream.cli.dashboard;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.configuration.JobSettings;
import io.volstream.file.TableFiles;
import io.volstream.file.source.TimeScale;
import io.volstream.page.PageData;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.ContributionsRow;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the dashboard knows, in bounded memory. Any thread may use it. */
final class Board {
  static final int MOST_KEYS = 1000;
  private static final int MOST_CHARS = 1024;

  /** Stands in the list for a key of which no record has been read. */
  private static final LiveKey UNSEEN = new LiveKey();

  final LiveBooks books = new LiveBooks();
  final LiveCalendar calendar = new LiveCalendar();

  /** Oldest first: by the arrival of their last alarm or, without one, of their first record. */
  private final Map<String, LiveKey> keys = new LinkedHashMap<>();

  private final Map<OutputKind, Topic> topics = new EnumMap<>(OutputKind.class);
  private final RejectGroups rejects = new RejectGroups();
  private final LiveRadars radars = new LiveRadars();
  private final NewestForecasts newest;
  private JobFacts facts = new JobFacts(JobSettings.of(Map.of()));
  private boolean crowded;
  private long unreadable;

  private static final class Topic {
    final LatestByTime recent = new LatestByTime();
    long count;
    long written;
  }

  /**
   * The table has the keys for which there is no room here, and those that have long been quiet.
   */
  Board(NewestForecasts newest) {
    this.newest = newest;
  }

  /** Takes what no record tells. */
  synchronized void configure(Settings settings) {
    facts = new JobFacts(settings);
    books.declare(BasketSettings.holdings(settings));
    TableFiles.events(settings).forEach(calendar::apply);
  }

  /** Takes a record with its Kafka timestamp. */
  synchronized void add(OutputRow record, long written) {
    Topic topic = topic(OutputKind.of(record));
    topic.count++;
    topic.written = Math.max(topic.written, written);
    radars.add(record);
    String name = bounded(record.key());
    if (record instanceof DetectionRow detection) {
      topic.recent.add(detection.time(), written, record);
      alarmed(name).addDetection(detection, written);
    } else if (record instanceof ForecastRow forecast) {
      LiveKey key = forecast.detected() ? alarmed(name) : quiet(name);
      if (key != null) {
        key.addForecast(forecast, written);
      }
    } else if (record instanceof DwellRow dwell) {
      if (dwell.detected()) {
        topic.recent.add(dwell.time(), written, record);
      }
      LiveKey key = dwell.detected() ? alarmed(name) : quiet(name);
      if (key != null) {
        key.addDwell(dwell, written);
      }
    } else if (record instanceof ModelRow update) {
      topic.recent.add(update.time(), written, record);
    } else if (record instanceof RejectRow reject) {
      rejects.add(reject, written);
    } else if (record instanceof ContributionsRow shares) {
      books.add(shares, written);
    }
  }

  synchronized void addUnreadable() {
    unreadable++;
  }

  private Topic topic(OutputKind kind) {
    return topics.computeIfAbsent(kind, unused -> new Topic());
  }

  /** A key without an alarm is taken in only while there is room. */
  private @Nullable LiveKey quiet(String name) {
    if (keys.size() < MOST_KEYS) {
      return keys.computeIfAbsent(name, unused -> new LiveKey());
    }
    crowded |= !keys.containsKey(name);
    return keys.get(name);
  }

  /** A key with an alarm takes the place of the one that has been quiet for longest. */
  private LiveKey alarmed(String name) {
    LiveKey known = keys.remove(name);
    if (keys.size() == MOST_KEYS) {
      keys.remove(keys.keySet().iterator().next());
      crowded = true;
    }
    return keys.computeIfAbsent(name, unused -> known == null ? new LiveKey() : known);
  }

  synchronized ObjectNode toJson(View view) {
    ObjectNode state = PageData.object().put("crowded", crowded).put("unreadable", unreadable);
    TimeScale times = radars.times();
    state.put("timeScale", Setting.word(times));
    ObjectNode counts = state.putObject("counts");
    ObjectNode written = state.putObject("written");
    for (OutputKind kind : OutputKind.values()) {
      Topic topic = topic(kind);
      counts.put(Setting.word(kind), topic.count);
      written.put(Setting.word(kind), topic.count == 0 ? null : topic.written);
    }
    List<String> ranked =
        keys.entrySet().stream()
            .sorted(
                Map.Entry.<String, LiveKey>comparingByValue(
                        Comparator.comparingDouble(key -> -key.alarmRank()))
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .toList();
    listKeys(ranked, view, state);
    String shown = view.key() != null ? view.key() : allKeys(ranked).findFirst().orElse(null);
    if (shown != null) {
      writeChart(shown, view.key() != null, state);
    }
    facts.write(shown == null ? "" : shown, state);
    for (OutputKind kind : List.of(OutputKind.DETECTIONS, OutputKind.MODELS, OutputKind.DWELLS)) {
      ArrayNode table = state.putArray(Setting.word(kind));
      topic(kind).recent.rows().forEach(record -> table.add(row(record, times)));
    }
    rejects.writeTo(state, view.reason());
    state.put("calendarFailure", calendar.failure());
    return state;
  }

  /** The keys that are followed, and then the others by name. */
  private Stream<String> allKeys(List<String> ranked) {
    return Stream.concat(ranked.stream(), newest.keys().filter(name -> !keys.containsKey(name)));
  }

  private void listKeys(List<String> ranked, View view, ObjectNode state) {
    String part = view.find();
    Predicate<String> matches =
        Pattern.compile(part, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
            .asPredicate();
    long all = newest.size() + ranked.stream().filter(name -> newest.get(name) == null).count();
    state.put("keyCount", all);
    state.put("matching", part.isEmpty() ? all : allKeys(ranked).filter(matches).count());
    ArrayNode rows = state.putArray("keys");
    allKeys(ranked)
        .filter(matches)
        .map(this::keyRow)
        .sorted(KeyRow.order(view))
        .limit(MOST_KEYS)
        .forEachOrdered(
            row ->
                row.live()
                    .writeRow(
                        rows.addObject().put("key", row.name()), row.stored(), radars.times()));
  }

  private KeyRow keyRow(String name) {
    return new KeyRow(name, keys.getOrDefault(name, UNSEEN), newest.get(name));
  }

  private long lastSample(String name) {
    return keys.getOrDefault(name, UNSEEN).lastSample(newest.get(name));
  }

  /** A key that is chosen is followed from then on, if it is known to exist. */
  private void writeChart(String name, boolean chosen, ObjectNode state) {
    NewestForecasts.Stored stored = newest.get(name);
    if (stored != null || keys.containsKey(name) || radars.hasMapOf(name)) {
      LiveKey key = chosen ? alarmed(name) : keys.getOrDefault(name, new LiveKey());
      ObjectNode shown = state.putObject("shown").put("key", name);
      key.writeChart(shown, stored, radars.times());
      ForecastRow forecast = key.newest(stored);
      if (forecast != null) {
        calendar.writeNext(name, forecast.time(), shown);
        books.write(forecast, this::lastSample, calendar, shown);
      }
    }
    radars.writeMap(name, state);
  }

  private static ObjectNode row(OutputRow record, TimeScale times) {
    if (record instanceof DwellRow dwell) {
      return PageData.object()
          .put("key", bounded(dwell.key()))
          .put("time", times.format(dwell.time()))
          .put("doppler", PageData.rounded(dwell.doppler(), PageData.DIGITS))
          .put("statistic", PageData.rounded(dwell.statistic(), PageData.DIGITS))
          .put("threshold", PageData.rounded(dwell.threshold(), PageData.DIGITS));
    }
    if (record instanceof DetectionRow detection) {
      return PageData.detection(detection, times).put("key", bounded(record.key()));
    }
    return model((ModelRow) record, times);
  }

  private static ObjectNode model(ModelRow update, TimeScale times) {
    ObjectNode row =
        PageData.object()
            .put("key", bounded(update.key()))
            .put("time", times.format(update.time()))
            .put("version", update.version())
            .put("warnings", String.join("; ", update.warnings()));
    ObjectNode parameters = row.putObject("parameters");
    update
        .parameters()
        .forEach((name, value) -> parameters.put(name, PageData.rounded(value, PageData.DIGITS)));
    return row;
  }

  /** The job itself writes nothing longer, but another program may write to its topics. */
  static String bounded(String text) {
    return text.length() <= MOST_CHARS ? text : Texts.oneLine(text, MOST_CHARS);
  }
}
