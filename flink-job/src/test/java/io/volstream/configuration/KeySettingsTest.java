package io.volstream.configuration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.pipeline.plan.KeySettings;
import io.volstream.settings.Settings;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeySettingsTest {
  @ParameterizedTest
  @CsvSource({
    "BTC-USD, 100",
    "BTC-EUR, 300",
    "ETH, 300",
    "ETH-USD, 200",
    "AAPL, 50",
    "btc-EUR, 50"
  })
  void theClosestPatternGivesAKeyItsSettings(String key, String size) {
    KeySettings keys =
        KeySettings.from(
            JobSettings.of(
                Map.of(
                    "window.size", "50",
                    "refit.every", "7",
                    "keys.a.pattern", "*USD",
                    "keys.a.window.size", "200",
                    "keys.b.pattern", "BTC-*, ETH",
                    "keys.b.window.size", "300",
                    "keys.c.pattern", "BTC-USD",
                    "keys.c.window.size", "100")));

    Settings own = keys.all().get(keys.indexOf(key));

    assertThat(own.under("window.")).containsEntry("size", size);
    assertThat(own.under("refit.")).containsEntry("every", "7");
  }

  @ParameterizedTest
  @CsvSource({
    "keys.fx.window.sise, 5, the nearest is window.size",
    "keys.fx.topics.forecasts, x, unknown setting",
    "keys.fx.window.min, 5000, at most window.size",
    "keys.fx.pattern, 'A,,B', keys with commas"
  })
  void faultInAGroupNamesTheGroup(String name, String value, String reason) {
    Map<String, String> values = new TreeMap<>(Map.of("keys.fx.pattern", "EUR*"));
    values.put(name, value);

    assertThatThrownBy(() -> JobSettings.of(values)).hasMessageContainingAll("in keys.fx", reason);
  }

  @Test
  void groupNeedsAPattern() {
    assertThatThrownBy(() -> JobSettings.of(Map.of("keys.fx.window.size", "500")))
        .hasMessageContainingAll("in keys.fx", "pattern");
  }
}
