package io.volstream.configuration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.position.Holding;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasketConfigurationTest {
  private static Settings settings(String overrides) {
    return JobSettings.of(SettingsSource.read(null, List.of(overrides.split(" ")), Map.of()));
  }

  @Test
  void weightsComeFromYamlAndOverrides(@TempDir Path directory) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("s.yaml"),
            "baskets:\n  my.book:\n    weights: {BRK.B: 0.5, BRK: -1, OLD: 1}\n");
    List<String> overrides =
        List.of("baskets.my.book.weights.EURUSD=X=-2e-1", "baskets.my.book.weights.OLD=0");
    assertThat(
            BasketSettings.holdings(JobSettings.of(SettingsSource.read(file, overrides, Map.of()))))
        .extracting(row -> row.basket() + " " + row.key() + " " + row.size(Holding.Unit.WEIGHT))
        .containsExactlyInAnyOrder(
            "my.book BRK.B 0.5", "my.book BRK -1.0", "my.book EURUSD=X -0.2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "baskets.X.weights=A:1 | must be written as baskets.NAME.weights.KEY",
        "baskets.X.weight.A=1 | must be written as baskets.NAME.weights.KEY",
        "baskets.X.weights.A=NaN | baskets.X.weights.A is 'NaN', but must be a number",
        "baskets.X.weights.=1 | must each have 1 to 1024 bytes",
        "baskets.X.weights.A=0 | baskets.X needs a member",
        "baskets.X.weights.X=1 | a basket would be a member",
        "baskets.X.weights.A=1 baskets.Y.weights.X=1 | a basket would be a member",
        "baskets.X.weights.A=1000000 | give money as amounts",
        "baskets.X.weights.A=1 baskets.X.amounts.B=1 | cannot have both weights and amounts",
        "baskets.X.quantities.A=1 input.kind=returns | prices or levels, as quantities need",
        "baskets.X.weights.A=1 input.kind=iq | prices or returns for the member 'A'"
      })
  void impossibleBasketIsRefused(String overrides, String message) {
    assertThatThrownBy(() -> settings(overrides))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(message);
  }

  @Test
  void basketHasItsGroupsModelButNothingOfTheInput() {
    KeySettings keys =
        KeySettings.from(
            settings(
                "input.kind=prices bars.interval=1m input.max-delay=2s model.measure=ticks session.hours=09:30-16:00 keys.g.pattern=X* keys.g.window.min=77 baskets.X1.weights.X2=1"));
    EngineSettings basket = EngineSettings.from(BasketSettings.ofEngine(keys.of("X1")));
    assertThat(basket.windowMin()).isEqualTo(77);
    assertThat(basket.sampling())
        .isEqualTo(EngineSettings.of(Map.of("input.kind", "returns")).sampling());
    assertThat(keys.engines().get(keys.indexOf("X2")).kind()).isEqualTo(InputKind.PRICES);
  }
}
