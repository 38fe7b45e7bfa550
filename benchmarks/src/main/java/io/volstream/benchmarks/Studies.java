package io.volstream.benchmarks;

import io.volstream.configuration.SettingsSource;
import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.ModelFamily;
import io.volstream.model.Window;
import io.volstream.pipeline.plan.EngineSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What the studies of the papers share: settings written as on a command line, and tables. */
final class Studies {
  private Studies() {}

  /** From "name=value name=value". */
  static ModelFamily family(String settings) {
    List<String> pairs = List.of(settings.strip().split(" +", -1));
    return EngineSettings.of(SettingsSource.read(null, pairs, Map.of())).model();
  }

  /** A fit from the estimator's own neutral starts. */
  static Fit cold(ModelFamily family, Window window, long seed) throws FitFailure {
    return family.newEstimator().fit(window, Estimator.COLD, seed);
  }

  static double parameter(Fit fit, String name) {
    return fit.model().parameters().getOrDefault(name, Double.NaN);
  }

  /** The number of runs that the first argument gives, if there is one. */
  static int runs(String[] args, int byDefault) {
    return args.length == 0 ? byDefault : Integer.parseInt(args[0]);
  }

  static void heading(String title, String... columns) {
    System.out.println("\n" + title + "\n");
    row((Object[]) columns);
    System.out.println("|---" + "|--:".repeat(columns.length - 1) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
