package io.volstream.pipeline.forecast;

import io.volstream.detect.DetectorSettings;
import io.volstream.model.ModelSettings;
import io.volstream.model.cap.CappedFamily;
import io.volstream.model.catalog.Families;
import io.volstream.pipeline.plan.WindowSettings;
import io.volstream.risk.RiskSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The one fingerprint that format 1 stored for the window's size, the model, the detector and the
 * risk figures together: a sum of hashes, one for each setting whose text was not its default.
 */
final class FormatOneFingerprint {
  private final long ofModel;
  private final long whole;

  /** The sums in which each detector or risk setting is either as it is now or at its default. */
  private final Set<Long> ofOthers = new HashSet<>(Set.of(0L));

  FormatOneFingerprint(Settings settings) {
    Map<String, String> parameters = settings.under(ModelSettings.PARAMETERS);
    ofModel =
        term(WindowSettings.SIZE, settings)
            + Families.DECLARED.stream()
                .filter(
                    setting ->
                        !setting.equals(CappedFamily.CAP)
                            || settings.get(CappedFamily.CAP).isPresent())
                .mapToLong(setting -> term(setting, settings))
                .sum()
            + (parameters.isEmpty() ? 0 : Settings.hash(ModelSettings.PARAMETERS + parameters));
    long sum = ofModel;
    for (List<Setting<?>> group : List.of(DetectorSettings.DECLARED, RiskSettings.DECLARED)) {
      for (Setting<?> setting : group) {
        long term = term(setting, settings);
        sum += term;
        ofOthers.addAll(ofOthers.stream().map(other -> other + term).toList());
      }
    }
    whole = sum;
  }

  boolean isUnchanged(long stored) {
    return stored == whole;
  }

  /**
   * Whether a fingerprint is known to be that of today's model settings. A hash cannot be taken
   * apart, so this tries the likely earlier values of the other settings.
   *
   * @param pfa the false alarm probability that the key's detector worked with
   */
  boolean hasSameModel(long stored, double pfa) {
    long ofPfa = term(DetectorSettings.PFA, RiskSettings.label(pfa));
    return ofOthers.contains(stored - ofModel) || ofOthers.contains(stored - ofModel - ofPfa);
  }

  private static long term(Setting<?> setting, Settings settings) {
    return term(setting, settings.text(setting).strip());
  }

  private static long term(Setting<?> setting, String text) {
    return text.equals(setting.defaultText()) ? 0 : Settings.hash(setting.name() + "=" + text);
  }
}
