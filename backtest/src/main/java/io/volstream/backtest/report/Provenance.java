package io.volstream.backtest.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.page.PageData;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.radar.DwellSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import java.io.File;
import java.util.List;
import java.util.regex.Pattern;

/** What a report was made from. A report gets passed on, so it names no directory and no server. */
final class Provenance {
  private static final List<Setting<?>> OF_THE_ENGINE =
      Setting.all(EngineSettings.DECLARED, DwellSettings.DECLARED);

  /** The other settings that can change a file's results. None of them holds a secret. */
  private static final Pattern ALSO_SHOWN =
      Pattern.compile("(model|keys|baskets|file|topics)\\..*|input\\.record");

  private static final String HISTORY = "input.history";

  private Provenance() {}

  static ObjectNode of(String input, Settings settings) {
    ObjectNode node =
        PageData.object()
            .put("input", new File(input).getName())
            .put("version", Provenance.class.getPackage().getImplementationVersion());
    ObjectNode given = node.putObject("given");
    ObjectNode defaults = node.putObject("defaults");
    for (Setting<?> setting : OF_THE_ENGINE) {
      (settings.isGiven(setting) ? given : defaults).put(setting.name(), settings.text(setting));
    }
    settings
        .under("")
        .forEach(
            (name, text) -> {
              if (name.equals(HISTORY)) {
                given.put(name, new File(text).getName());
              } else if (ALSO_SHOWN.matcher(name).matches()) {
                given.put(name, text);
              }
            });
    return node;
  }
}
