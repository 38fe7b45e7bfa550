package io.volstream.configuration;

import io.volstream.feed.EpochUnit;
import io.volstream.feed.FieldPath;
import io.volstream.feed.Filter;
import io.volstream.feed.Mapping;
import io.volstream.feed.QuotedText;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.record.AvroSchemas;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.wire.read.MessageDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.avro.Schema;

/** The {@code mapping.*} settings, which say where a foreign message has its samples. */
public final class MappingSettings {
  private static final String PREFIX = "mapping.";
  private static final String NONE = "none";
  private static final String PATH = "a path such as data.price";
  private static final String PATHS = "a path, or several with commas between";

  private static final Setting<FieldPath> SAMPLES =
      new Setting<>(
          PREFIX + "samples",
          "$",
          "a path such as events[].trades[]",
          "Where a foreign message has its samples. The other paths start there.",
          FieldPath::toSamples);

  private static final Setting<Optional<List<FieldPath>>> KEY =
      paths("key", "The series' key. Several fields are joined with slashes.");

  private static final Setting<Optional<FieldPath>> TIME = path("time", "The sample's time.");

  private static final Setting<EpochUnit> UNITS = Setting.choice("unit", EpochUnit.MS, "");

  private static final Setting<Optional<EpochUnit>> TIME_UNIT =
      optional(
          "time-unit",
          UNITS.allowed(),
          "The unit of a time that is a number since 1970. It is never guessed.",
          UNITS.parser());

  private static final Setting<Optional<FieldPath>> VALUE =
      path("value", "The return, the price or the in-phase part.");

  private static final Setting<Optional<FieldPath>> BID =
      path("bid", "With `mapping.ask`, and in place of `mapping.value`: the value is their mean.");

  private static final Setting<Optional<FieldPath>> ASK = path("ask", "See `mapping.bid`.");

  private static final Setting<Optional<FieldPath>> IMAG = path("imag", "The quadrature part.");

  private static final Setting<Optional<Map<String, FieldPath>>> EXTRAS =
      optional(
          "extras",
          "NAME=PATH, or several with commas between",
          "The sample's extras, such as covariates.",
          MappingSettings::parseExtras);

  private static final Setting<Optional<List<Filter>>> FILTERS =
      optional(
          "filters",
          "rules such as 'heartbeat if type = ping', with commas between",
          "Traffic that is no sample. It is counted under the first rule's name that it matches.",
          text -> QuotedText.split(text, ",").stream().map(Filter::of).toList());

  public static final Setting<Optional<List<FieldPath>>> ID =
      paths("id", "A sample whose key has had the same id lately is dropped as a repeat.");

  public static final Setting<Integer> REMEMBERED_IDS =
      Setting.integer(
          PREFIX + "remembered-ids", 2000, 1, 10_000_000, "How many ids each key keeps in state.");

  public static final Setting<Optional<Schema>> SCHEMA =
      optional(
          "schema",
          "a file with an Avro schema, or its text",
          "The writer's schema of foreign Avro that does not come through a registry.",
          MappingSettings::parseSchema);

  static final List<Setting<?>> DECLARED =
      List.of(
          SAMPLES,
          KEY,
          TIME,
          TIME_UNIT,
          VALUE,
          BID,
          ASK,
          IMAG,
          EXTRAS,
          FILTERS,
          ID,
          REMEMBERED_IDS,
          SCHEMA);

  private MappingSettings() {}

  /**
   * Whether any of these settings is given, so that the messages are not volstream's own records.
   */
  static boolean isOn(Settings settings) {
    return DECLARED.stream()
        .anyMatch(setting -> !settings.text(setting).strip().equals(setting.defaultText()));
  }

  public static Mapping from(Settings settings) {
    return new Mapping(
        settings.get(SAMPLES),
        required(settings, KEY),
        required(settings, TIME),
        settings.get(TIME_UNIT).orElse(null),
        value(settings),
        settings.get(IMAG).orElse(null),
        settings.get(EXTRAS).orElse(Map.of()),
        settings.get(ID).orElse(List.of()),
        settings.get(FILTERS).orElse(List.of()),
        settings.get(EngineSettings.KIND).allows(InputKind.PRICES));
  }

  private static List<FieldPath> value(Settings settings) {
    if (settings.get(BID).isEmpty() && settings.get(ASK).isEmpty()) {
      return List.of(required(settings, VALUE));
    }
    if (settings.get(VALUE).isPresent()) {
      throw new SettingException("give mapping.value, or mapping.bid and mapping.ask, not both");
    }
    return List.of(required(settings, BID), required(settings, ASK));
  }

  private static <T> T required(Settings settings, Setting<Optional<T>> setting) {
    return settings
        .get(setting)
        .orElseThrow(() -> new SettingException("the mapping also needs " + setting.name()));
  }

  private static Map<String, FieldPath> parseExtras(String text) {
    Map<String, FieldPath> extras = new TreeMap<>();
    for (String extra : QuotedText.split(text, ",")) {
      List<String> sides = QuotedText.split(extra, "=");
      if (sides.size() != 2 || sides.get(0).isEmpty()) {
        throw new IllegalArgumentException("not NAME=PATH");
      }
      if (extras.put(sides.get(0), FieldPath.single(sides.get(1))) != null
          || extras.size() > MessageDecoder.MAX_EXTRAS) {
        throw new SettingException(
            "there may be " + MessageDecoder.MAX_EXTRAS + ", each with a name of its own");
      }
    }
    return extras;
  }

  private static Schema parseSchema(String text) {
    try {
      return AvroSchemas.parse(List.of(text));
    } catch (IllegalArgumentException e) {
      throw new SettingException(String.valueOf(e.getMessage()));
    }
  }

  private static Setting<Optional<FieldPath>> path(String name, String help) {
    return optional(name, PATH, help, FieldPath::single);
  }

  private static Setting<Optional<List<FieldPath>>> paths(String name, String help) {
    return optional(
        name,
        PATHS,
        help,
        text -> QuotedText.split(text, ",").stream().map(FieldPath::single).toList());
  }

  private static <T> Setting<Optional<T>> optional(
      String name, String allowed, String help, Function<String, T> parser) {
    return new Setting<>(PREFIX + name, NONE, allowed, help, parser).or(NONE);
  }
}
