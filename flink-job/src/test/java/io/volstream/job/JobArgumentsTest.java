package io.volstream.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.StreamSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.settings.Settings;
import io.volstream.testing.SharedData;
import io.volstream.wire.Format;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobArgumentsTest {
  @Test
  void takesAFileAndOverridesInBothSpellings() throws IOException {
    String file = SharedData.projectRoot().resolve("config/radar.yaml").toString();

    Settings settings =
        JobArguments.settings(
            List.of("--set=job.name=a", "--settings", file, "--set", "output.format=json"));

    assertThat(settings.get(EngineSettings.KIND)).isEqualTo(InputKind.IQ);
    assertThat(settings.get(KafkaSettings.JOB_NAME)).isEqualTo("a");
    assertThat(settings.get(StreamSettings.OUTPUT_FORMAT)).isEqualTo(Format.JSON);
  }

  @Test
  void ignoresWhatIsMeantForFlinksEntryPoints() throws IOException {
    String line =
        "--host 10.0.0.1 --webui-port=8081 -D a=b -Dc=d --set job.name=a --configDir conf";

    assertThat(JobArguments.settings(List.of(line.split(" "))).get(KafkaSettings.JOB_NAME))
        .isEqualTo("a");
  }

  @Test
  void misplacedSavepointIsRefusedAndAStrayWordIsNotQuoted() {
    assertThatThrownBy(() -> JobArguments.settings(List.of("--fromSavepoint", "x")))
        .hasMessageContaining("Flink's options go before");
    assertThatThrownBy(() -> JobArguments.settings(List.of("--set", "a=half", "secret")))
        .hasMessageNotContaining("secret");
  }

  @Test
  void wrongArgumentStopsTheStart() {
    assertThatThrownBy(() -> JobArguments.settings(List.of("--setting", "x")))
        .hasMessageContaining("'--setting'");
    assertThatThrownBy(() -> JobArguments.settings(List.of("--set")))
        .hasMessage("--set needs a value");
  }
}
