package io.volstream.configuration;

import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.radar.DwellSettings;
import io.volstream.record.OutputKind;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names of the topics.
 *
 * @param inputs the job reads these, unless there is a pattern
 * @param outputs without those that are switched off
 * @param latest the compacted topic of each key's newest forecast
 */
public record TopicSettings(
    List<String> inputs,
    Optional<Pattern> inputPattern,
    Map<OutputKind, String> outputs,
    Optional<String> latest) {
  private static final String NONE = "none";
  private static final String AUTO = "auto";
  private static final String NAME = "a name of letters, digits, dots, hyphens and underscores";
  private static final Pattern LEGAL = Pattern.compile("(?!\\.\\.?$)[A-Za-z0-9._-]{1,249}");

  private static final Setting<List<String>> SAMPLES =
      new Setting<>(
          "topics.samples",
          "volstream.samples",
          NAME + ", or several with commas between",
          "The input. `produce` writes to the first.",
          text -> Stream.of(text.split(",", -1)).map(topic -> legal(topic.strip())).toList());
  public static final Setting<Optional<Pattern>> SAMPLES_PATTERN =
      new Setting<>(
              "topics.samples-pattern",
              NONE,
              "a regular expression",
              "The input is every topic whose whole name matches, new ones too, in place of `topics.samples`.",
              Pattern::compile)
          .or(NONE);
  private static final Setting<Optional<String>> FORECASTS =
      name("topics.forecasts", "volstream.forecasts", "One record for each sample.").or(NONE);
  private static final Setting<Optional<String>> DETECTIONS =
      name("topics.detections", "volstream.detections", "Samples beyond their threshold.").or(NONE);
  private static final Setting<Optional<String>> MODELS =
      name("topics.models", "volstream.models", "One record for each refit.").or(NONE);
  private static final Setting<String> REJECTS =
      name("topics.rejects", "volstream.rejects", "Messages that could not be used.");
  public static final Setting<String> DWELLS =
      name(
          "topics.dwells",
          "volstream.dwells",
          "The line detector's results. It is used only with `dwell.pulses`.");
  private static final Setting<Optional<String>> TRACKS =
      automatic(
          "topics.tracks",
          "volstream.tracks",
          "The line detector's tracks. `auto` is `volstream.tracks`. It is used only with `dwell.pulses`.");
  private static final Setting<Optional<String>> CONTRIBUTIONS =
      automatic(
          BasketSettings.CONTRIBUTIONS_TOPIC.name(),
          "volstream.contributions",
          BasketSettings.CONTRIBUTIONS_TOPIC.help());
  public static final Setting<Optional<String>> LATEST =
      name(
              "topics.latest",
              "volstream.latest",
              "Each key's newest forecast, compacted. The default is `none` if `topics.forecasts` is.")
          .or(NONE);

  static final List<Setting<?>> DECLARED =
      List.of(
          SAMPLES,
          SAMPLES_PATTERN,
          FORECASTS,
          DETECTIONS,
          MODELS,
          REJECTS,
          DWELLS,
          TRACKS,
          CONTRIBUTIONS,
          LATEST);

  public static TopicSettings from(Settings settings) {
    Map<OutputKind, String> outputs = new EnumMap<>(OutputKind.class);
    settings.get(FORECASTS).ifPresent(topic -> outputs.put(OutputKind.FORECASTS, topic));
    settings.get(DETECTIONS).ifPresent(topic -> outputs.put(OutputKind.DETECTIONS, topic));
    settings.get(MODELS).ifPresent(topic -> outputs.put(OutputKind.MODELS, topic));
    outputs.put(OutputKind.REJECTS, settings.get(REJECTS));
    if (DwellSettings.isOn(settings)) {
      outputs.putAll(ofLineDetector(settings));
    }
    if (BasketSettings.hasContributions(settings)) {
      settings.get(CONTRIBUTIONS).ifPresent(topic -> outputs.put(OutputKind.CONTRIBUTIONS, topic));
    }
    boolean hasLatest = settings.isGiven(LATEST) || outputs.containsKey(OutputKind.FORECASTS);
    TopicSettings topics =
        new TopicSettings(
            settings.get(SAMPLES),
            settings.get(SAMPLES_PATTERN),
            Collections.unmodifiableMap(outputs),
            hasLatest ? settings.get(LATEST) : Optional.empty());
    topics.check(settings);
    return topics;
  }

  /** The topics that the line detector writes if it is on. */
  public static Map<OutputKind, String> ofLineDetector(Settings settings) {
    Map<OutputKind, String> topics = new EnumMap<>(OutputKind.class);
    topics.put(OutputKind.DWELLS, settings.get(DWELLS));
    settings.get(TRACKS).ifPresent(topic -> topics.put(OutputKind.TRACKS, topic));
    return topics;
  }

  /** The topics that only some jobs write: the line detector's, and that of contributions. */
  public static Map<OutputKind, String> optional(Settings settings) {
    Map<OutputKind, String> topics = ofLineDetector(settings);
    settings.get(CONTRIBUTIONS).ifPresent(topic -> topics.put(OutputKind.CONTRIBUTIONS, topic));
    return topics;
  }

  private void check(Settings settings) {
    Set<String> taken = new HashSet<>();
    inputs.forEach(topic -> take(SAMPLES.name(), topic, taken));
    outputs.forEach((kind, topic) -> take("topics." + Setting.word(kind), topic, taken));
    latest.ifPresent(topic -> take(LATEST.name(), topic, taken));
    for (String topic : written()) {
      settings.require(
          SAMPLES_PATTERN,
          inputPattern.isEmpty() || !reads(topic),
          "a pattern that leaves out " + topic + ", which the job writes");
    }
  }

  private static void take(String setting, String topic, Set<String> taken) {
    if (topic.equals(NONE)) {
      throw new SettingException(setting, topic, "a topic: it cannot be switched off");
    }
    if (!taken.add(topic)) {
      throw new SettingException(setting, topic, "different from the other topics");
    }
  }

  /** The topic to publish samples to. */
  public String samples() {
    String first = inputs.get(0);
    if (!reads(first)) {
      throw new SettingException(
          SAMPLES.name(), first, "a topic that " + SAMPLES_PATTERN.name() + " matches");
    }
    return first;
  }

  public boolean reads(String topic) {
    return inputPattern.map(names -> names.matcher(topic).matches()).orElse(inputs.contains(topic));
  }

  public String describeInput() {
    return inputPattern.map(names -> "the topics " + names).orElse(String.join(", ", inputs));
  }

  /** False if the line detector runs alone, so that no sample needs a model. */
  public boolean needsModels() {
    return latest.isPresent()
        || !outputs.containsKey(OutputKind.DWELLS)
        || outputs.keySet().stream()
            .anyMatch(kind -> kind != OutputKind.REJECTS && !kind.isOfLineDetector());
  }

  /** Every topic that the job writes. */
  public List<String> written() {
    return Stream.concat(outputs.values().stream(), latest.stream()).toList();
  }

  /** A setting whose value is a name by Kafka's rule for topics. */
  static Setting<String> name(String name, String byDefault, String help) {
    return new Setting<>(name, byDefault, NAME, help, TopicSettings::legal);
  }

  /** A topic that can be switched off, and whose default {@code auto} stands for its usual name. */
  private static Setting<Optional<String>> automatic(String name, String usual, String help) {
    return new Setting<>(
            name,
            AUTO,
            NAME + ", or " + AUTO,
            help,
            text -> text.equals(AUTO) ? usual : legal(text))
        .or(NONE);
  }

  private static String legal(String name) {
    if (!LEGAL.matcher(name).matches()) {
      throw new IllegalArgumentException("not a name");
    }
    return name;
  }
}
