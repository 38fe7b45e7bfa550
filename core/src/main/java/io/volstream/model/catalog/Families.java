package io.volstream.model.catalog;

import io.volstream.model.ModelFamily;
import io.volstream.model.ModelSettings;
import io.volstream.model.cap.CappedFamily;
import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.model.garch.measure.MeasuredFamily;
import io.volstream.model.garch.penalty.PenaltySettings;
import io.volstream.model.garch.variance.VarianceEquations;
import io.volstream.model.relaxed.RelaxedSettings;
import io.volstream.model.tvarch.TvArchSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Every model family, by its names in {@code model.variance}. */
public final class Families {
  private interface FamilyMaker {
    ModelFamily make(String name, Settings settings, boolean complex);
  }

  /**
   * @param defaults where they differ from those of {@link ModelSettings}
   * @param inForce those of the family's own settings that have an effect
   */
  private record Registration(
      FamilyMaker maker,
      Map<Setting<?>, String> defaults,
      Function<Settings, List<Setting<?>>> inForce) {}

  private static final Map<String, Registration> ALL = new LinkedHashMap<>();

  static {
    for (String name : VarianceEquations.names()) {
      ALL.put(name, new Registration(MeasuredFamily::orPlain, Map.of(), PenaltySettings::inForce));
    }
    ALL.put(
        "relaxed-garch",
        new Registration(
            RelaxedSettings::family, RelaxedSettings.DEFAULTS, any -> RelaxedSettings.DECLARED));
    ALL.put(
        "tv-arch",
        new Registration(
            TvArchSettings::family, TvArchSettings.DEFAULTS, any -> TvArchSettings.DECLARED));
  }

  public static final Setting<String> VARIANCE =
      Setting.choice(ModelSettings.VARIANCE_NAME, "garch", ALL.keySet(), "The variance equation.");

  private static final List<Setting<?>> ADDITIONS =
      Setting.all(List.of(CappedFamily.CAP), MeasureSettings.DECLARED);

  /** The settings of all families. */
  public static final List<Setting<?>> DECLARED =
      Setting.all(
          List.of(VARIANCE),
          ModelSettings.DECLARED,
          ADDITIONS,
          PenaltySettings.DECLARED,
          RelaxedSettings.DECLARED,
          TvArchSettings.DECLARED);

  private Families() {}

  /**
   * The family that the settings describe, or a {@code SettingException} that says why there is
   * none.
   */
  public static ModelFamily from(Settings settings, boolean complex) {
    String name = settings.get(VARIANCE);
    if (!VarianceEquations.names().contains(name)) {
      MeasuredFamily.refuse(name, settings);
    }
    return CappedFamily.around(
        each -> entry(each).maker.make(name, each, complex), withDefaults(settings));
  }

  /** The settings with the chosen family's own defaults written in. */
  public static Settings withDefaults(Settings settings) {
    return settings.withDefaults(entry(settings).defaults);
  }

  /** Changes with every setting that has an effect on the chosen model, and with no other. */
  public static long fingerprint(Settings given) {
    Settings settings = withDefaults(given);
    return settings.fingerprint(List.of(VARIANCE))
        + ModelSettings.fingerprint(settings)
        + settings.fingerprint(
            settings.get(CappedFamily.CAP).isPresent() ? ADDITIONS : MeasureSettings.DECLARED)
        + settings.fingerprint(entry(settings).inForce.apply(settings));
  }

  private static Registration entry(Settings settings) {
    return Objects.requireNonNull(ALL.get(settings.get(VARIANCE)));
  }
}
