package io.volstream.pipeline.plan;

import io.volstream.detect.DetectorSettings;
import io.volstream.model.ModelFamily;
import io.volstream.model.ModelSettings;
import io.volstream.model.cap.CappedFamily;
import io.volstream.model.catalog.Families;
import io.volstream.pipeline.factor.ProfileSettings;
import io.volstream.pipeline.guard.Halts;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.risk.RiskSettings;
import io.volstream.settings.Presets;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.List;
import java.util.Map;

/**
 * Everything that decides what the engine makes of a key's samples.
 *
 * @param values the settings that all the rest was read from
 */
public record EngineSettings(
    Settings values,
    SamplingSettings sampling,
    WindowSettings window,
    Halts halts,
    ProfileSettings profile,
    ModelFamily model,
    DetectorSettings detector,
    RiskSettings risk) {
  public static final Setting<InputKind> KIND = SamplingSettings.KIND;

  public static final List<Setting<?>> DECLARED =
      Setting.all(
          List.of(Presets.PRESET),
          SamplingSettings.DECLARED,
          List.of(Halts.STALE_AFTER),
          WindowSettings.DECLARED,
          ProfileSettings.DECLARED,
          Families.DECLARED,
          DetectorSettings.DECLARED,
          RiskSettings.DECLARED);

  /** The settings that bear on the fit of a whole series of returns. */
  public static final List<Setting<?>> OF_A_FIT =
      Setting.all(
          Families.DECLARED,
          RiskSettings.DECLARED,
          List.of(Presets.PRESET, WindowSettings.SPARSE, Halts.STALE_AFTER));

  /** The prefixes under which the engine takes names that are not declared. */
  public static final List<String> OPEN_PREFIXES = List.of(ModelSettings.PARAMETERS);

  public static EngineSettings from(Settings given) {
    Settings settings = Families.withDefaults(given);
    SamplingSettings sampling = SamplingSettings.from(settings);
    boolean complex = sampling.kind() == InputKind.IQ;
    ModelFamily model = Families.from(settings, complex);
    WindowSettings window = WindowSettings.from(settings, model);
    return new EngineSettings(
        settings,
        sampling,
        window,
        Halts.from(settings, complex, window.size()),
        ProfileSettings.from(settings, sampling.kind(), model.layout()),
        model,
        DetectorSettings.from(settings, complex),
        RiskSettings.from(settings, complex));
  }

  /** Reads the engine's own settings, and refuses any other name. */
  public static EngineSettings of(Map<String, String> values) {
    return from(Settings.of(values, DECLARED, OPEN_PREFIXES));
  }

  /**
   * These settings for a key of some kind.
   *
   * @throws io.volstream.settings.SettingException if they do not go with that kind
   */
  public EngineSettings reading(InputKind kind) {
    Settings own = values.with(KIND, Setting.word(kind));
    // A limit on gaps is for those of a book's keys that have prices.
    return kind == kind()
        ? this
        : from(kind.isDifferenced() ? own : own.without(List.of(SamplingSettings.MAX_GAP)));
  }

  public InputKind kind() {
    return sampling.kind();
  }

  public boolean isBasket() {
    return values.isGiven(BasketSettings.OF_A_BASKET);
  }

  public boolean isCapped() {
    return !values.text(CappedFamily.CAP).strip().equals("none");
  }

  /** Whether only outliers are capped, and before the model sees them. */
  public boolean capsOutliers() {
    return isCapped() && values.get(CappedFamily.CAP).isEmpty();
  }

  public int windowMin() {
    return window.min();
  }

  public InputCheck inputCheck() {
    return new InputCheck(kind(), model.layout());
  }

  public RowMeaning rowMeaning() {
    return RowMeaning.of(Setting.word(kind()), sampling.barInterval(), model.layout());
  }

  /** The model with a Gaussian likelihood, unless its parameters are given. */
  public ModelFamily gaussianModel() {
    return model.isFixed()
        ? model
        : Families.from(
            values.with(ModelSettings.DISTRIBUTION, "gaussian"), model.layout().complex());
  }
}
