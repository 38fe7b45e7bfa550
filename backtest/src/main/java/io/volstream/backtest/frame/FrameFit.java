package io.volstream.backtest.frame;

import io.volstream.backtest.fit.FitReport;
import io.volstream.file.SampleFile;
import io.volstream.file.source.InputException;
import io.volstream.model.Covariance;
import io.volstream.pipeline.forecast.WholeSeriesFit;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.Input;
import io.volstream.row.Rejection;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The command {@code fit}, for a data frame. */
public final class FrameFit {
  private FrameFit() {}

  public static FitReport of(FrameInput input, Map<String, String> values, String covariance)
      throws IOException {
    Settings settings = FrameInput.settings(values);
    Covariance errors = Setting.choice("covariance", Covariance.ROBUST, "").parse(covariance);
    try (SampleFile samples = input.open(settings)) {
      EngineSettings engine = EngineSettings.from(settings);
      if (engine.kind() == InputKind.AUTO) {
        engine = engine.reading(samples.kind());
      }
      WholeSeriesFit series = new WholeSeriesFit(engine, samples.timeScale()::describe);
      Set<String> keys = new HashSet<>();
      for (Input sample; (sample = samples.next()) != null; ) {
        if (keys.add(sample.key()) && keys.size() > 1) {
          throw new InputException("fit takes one series, but the data frame has several");
        }
        Rejection why = series.add(sample);
        if (why != null) {
          throw new InputException(samples.place() + ": " + samples.explain(sample, why));
        }
      }
      return FitReport.of(series, errors, samples.warnings());
    }
  }
}
