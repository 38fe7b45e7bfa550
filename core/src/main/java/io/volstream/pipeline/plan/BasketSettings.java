package io.volstream.pipeline.plan;

import io.volstream.model.ModelSettings;
import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.row.Rejection;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The baskets that the settings name, and those that each key belongs to. */
public final class BasketSettings {
  public static final String PREFIX = "baskets.";

  private static final String WEIGHTS = ".weights.";
  private static final Setting<Double> WEIGHT =
      Setting.number(
          PREFIX + "NAME" + WEIGHTS + "KEY",
          "0",
          "a number, such as 0.25 or -1",
          any -> true,
          "The weight of a key in the [basket](baskets.md) `NAME`. With `0` it is no member.");
  public static final List<Setting<?>> DECLARED = List.of(WEIGHT);

  /**
   * The settings that apply to the members alone, since a basket's returns come ready-made and have
   * no extras.
   */
  private static final List<Setting<?>> OF_MEMBERS =
      Setting.all(
          SamplingSettings.DECLARED,
          List.of(
              MeasureSettings.MEASURE,
              ModelSettings.MEAN_COVARIATES,
              ModelSettings.VARIANCE_COVARIATES));

  /** Marks the settings of a basket's engine. No user can give it. */
  static final Setting<Boolean> OF_A_BASKET = Setting.flag("basket", false, "");

  private final Map<String, Basket> byName = new LinkedHashMap<>();
  private final Map<String, List<String>> byMember = new HashMap<>();

  private BasketSettings(SortedMap<String, SortedMap<String, Double>> weights) {
    weights.forEach(
        (name, members) -> {
          if (members.isEmpty()) {
            throw new SettingException(PREFIX + name + " needs a member whose weight is not 0");
          }
          byName.put(name, new Basket(name, Collections.unmodifiableSortedMap(members)));
          for (String member : members.keySet()) {
            if (weights.containsKey(member)) {
              throw new SettingException(
                  "%s%s has the basket '%s' as a member, but members must be keys of the input"
                      .formatted(PREFIX, name, member));
            }
            byMember.computeIfAbsent(member, key -> new ArrayList<>()).add(name);
          }
        });
  }

  public static BasketSettings from(Settings settings) {
    SortedMap<String, SortedMap<String, Double>> weights = new TreeMap<>();
    settings
        .under(PREFIX)
        .forEach(
            (rest, text) -> {
              int split = rest.indexOf(WEIGHTS);
              if (split < 0) {
                throw new SettingException(
                    PREFIX + rest,
                    text,
                    "written as " + WEIGHT.name() + ", with one weight for each key");
              }
              String name = usableKey(rest, rest.substring(0, split));
              String member = usableKey(rest, rest.substring(split + WEIGHTS.length()));
              double weight =
                  new Setting<>(PREFIX + rest, "", WEIGHT.allowed(), "", WEIGHT.parser())
                      .parse(text);
              SortedMap<String, Double> members =
                  weights.computeIfAbsent(name, key -> new TreeMap<>());
              if (weight != 0) {
                members.put(member, weight);
              }
            });
    return new BasketSettings(weights);
  }

  private static String usableKey(String setting, String key) {
    Rejection rejection = InputCheck.checkKey(key);
    if (rejection != null) {
      throw new SettingException("in %s%.100s: %s".formatted(PREFIX, setting, rejection.message()));
    }
    return key;
  }

  /** The settings of a basket's engine, from those that a key of its name would have. */
  public static Settings ofEngine(Settings settings) {
    return settings
        .without(OF_MEMBERS)
        .with(SamplingSettings.KIND, "returns")
        .with(OF_A_BASKET, "true");
  }

  public boolean isEmpty() {
    return byName.isEmpty();
  }

  /** In the order of their names. */
  public List<Basket> all() {
    return List.copyOf(byName.values());
  }

  /** The names of the baskets that a key is a member of. */
  public List<String> holding(String key) {
    return byMember.getOrDefault(key, List.of());
  }

  /** Why an input cannot have this key, or null if it can. */
  public @Nullable Rejection checkKey(String key) {
    return byName.containsKey(key)
        ? new Rejection(
            "basket-name", "the key is the name of a basket; give the basket another name")
        : null;
  }
}
