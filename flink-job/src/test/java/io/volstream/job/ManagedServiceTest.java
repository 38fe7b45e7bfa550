package io.volstream.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.amazonaws.services.kinesisanalytics.runtime.KinesisAnalyticsRuntime;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.configuration.FlinkSettings;
import io.volstream.configuration.KafkaSettings;
import io.volstream.file.History;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings from the job's jar, and from runtime properties that Amazon's library reads. */
class ManagedServiceTest {
  private static final String SETTINGS = "job.name: packed\nkafka.bootstrap-servers: packed:9092";

  @TempDir Path directory;

  @Test
  void propertiesWinOverTheJarsFileAndLeaveFlinksOptionsToTheService() throws IOException {
    pack("volstream.yaml", SETTINGS);
    group("volstream", Map.of("job.name", "service", "kafka.properties.a", "b=c d"));

    Settings settings = settings();

    assertThat(settings.get(KafkaSettings.JOB_NAME)).isEqualTo("service");
    assertThat(settings.get(KafkaSettings.SERVERS)).isEqualTo("packed:9092");
    assertThat(settings.under("kafka.properties.")).isEqualTo(Map.of("a", "b=c d"));
    assertThat(settings.get(FlinkSettings.SET_DEFAULTS)).isFalse();

    pack("volstream.yaml", "job.flink-defaults: true");
    assertThat(settings().get(FlinkSettings.SET_DEFAULTS)).isTrue();
  }

  @Test
  void propertyChoosesAnotherFileOfTheJar() throws IOException {
    pack("volstream.yaml", SETTINGS);
    group("volstream", Map.of("settings", "staging.yaml"));
    assertRefused("the job's jar holds no settings file 'staging.yaml'");

    pack("staging.yaml", "job.name: staging");
    assertThat(settings().get(KafkaSettings.JOB_NAME)).isEqualTo("staging");
    assertThat(settings().isGiven(KafkaSettings.SERVERS)).isFalse();
  }

  @Test
  void filesThatSettingsNameComeFromTheJar() throws IOException {
    String schema = "{\"type\":\"record\",\"name\":\"T\",\"fields\":[]}";
    Map<String, String> mapping =
        Map.of(
            "mapping.key",
            "k",
            "mapping.time",
            "t",
            "mapping.value",
            "v",
            "mapping.schema",
            "trade.avsc",
            "input.history",
            "history.csv");
    group("volstream", mapping);
    assertRefused("mapping.schema names the file 'trade.avsc', which does not exist");

    pack("trade.avsc", schema);
    pack("history.csv", "key,time,value");
    Settings settings = settings();

    assertThat(settings.under("mapping.")).containsEntry("schema", schema);
    assertThat(settings.get(History.FILE).orElseThrow())
        .hasFileName("history.csv")
        .hasContent("key,time,value");
  }

  @Test
  void elsewhereTheJarsFileIsTheDefaultOfTheSettingsOption() throws IOException {
    assertThat(settings().under("")).isEmpty();

    pack("volstream.yaml", SETTINGS);
    assertThat(settings().under("")).containsOnlyKeys("job.name", "kafka.bootstrap-servers");
    assertThat(settings("--set", "job.name=a").under(""))
        .isEqualTo(Map.of("job.name", "a", "kafka.bootstrap-servers", "packed:9092"));
    Path own = Files.writeString(directory.resolve("own.yaml"), "job.name: own");
    assertThat(settings("--settings", own.toString()).under(""))
        .isEqualTo(Map.of("job.name", "own"));
  }

  @Test
  void jobWithArgumentsReadsNoProperties() throws IOException {
    group("volstream", Map.of("window.size", "500"));

    assertThat(settings("--set", "job.name=a").under("")).isEqualTo(Map.of("job.name", "a"));
  }

  @Test
  void misnamedGroupIsRefusedUnlessTheJarHasSettings() throws IOException {
    group("Volstream", Map.of("job.name", "service"));
    assertRefused("the runtime properties have no group named volstream, only Volstream");

    pack("volstream.yaml", SETTINGS);
    assertThat(settings().get(KafkaSettings.JOB_NAME)).isEqualTo("packed");
    assertThat(settings().get(FlinkSettings.SET_DEFAULTS)).isFalse();
  }

  @Test
  void faultsAreNamedAndQuoteNoSecret() throws IOException {
    group("volstream", Map.of("registry.logn", "me:hush"));
    assertRefused("unknown setting 'registry.logn'; the nearest is registry.login");

    pack("volstream.yaml", "job.name: a\nregistry.token: 'hush");
    assertRefused("volstream.yaml, line 2: not valid YAML");

    Files.writeString(directory.resolve("properties.json"), "[{\"PropertyMap\": hush");
    assertRefused("the service's file of runtime properties cannot be read");
  }

  private void assertRefused(String start) {
    assertThatThrownBy(this::settings)
        .isInstanceOf(SettingException.class)
        .hasMessageStartingWith(start)
        .hasMessageNotContaining("hush")
        .hasNoCause();
  }

  private Settings settings(String... arguments) throws IOException {
    return JobArguments.settings(
        List.of(arguments),
        directory.resolve("job.jar"),
        () ->
            KinesisAnalyticsRuntime.getApplicationProperties(
                directory.resolve("properties.json").toString()));
  }

  private void group(String name, Map<String, String> properties) throws IOException {
    new ObjectMapper()
        .writeValue(
            directory.resolve("properties.json").toFile(),
            List.of(Map.of("PropertyGroupId", name, "PropertyMap", properties)));
  }

  private void pack(String name, String text) throws IOException {
    try (FileSystem jar =
        FileSystems.newFileSystem(directory.resolve("job.jar"), Map.of("create", "true"))) {
      Files.writeString(jar.getPath(name), text);
    }
  }
}
