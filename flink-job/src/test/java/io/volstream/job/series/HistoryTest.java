package io.volstream.job.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.volstream.configuration.JobSettings;
import io.volstream.engine.sampling.Input;
import io.volstream.file.source.FileSample;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
  private static final String CLEAN =
      "key,time,value\né,1970-01-01,0.5\né,1970-01-01T00:00:01Z,-1234.5\n";
  private static final List<Input> SAMPLES =
      List.of(new Input("é", 0, 0.5, 0), new Input("é", 1_000_000, -1234.5, 0));

  @TempDir Path directory;

  static Stream<Arguments> spellings() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        arguments(CLEAN, "UTF-8", 2),
        arguments(CLEAN.strip(), "windows-1252", 2),
        arguments(CLEAN.replace(',', '\t').replace("\n", "\r\n"), "UTF-16", 2),
        arguments(CLEAN.replace(',', '|').replace('\n', '\r'), "UTF-16LE", 2),
        arguments("\uFEFF" + CLEAN.replace("key", "KEY").replace(",", " , "), "UTF-8", 2),
        arguments("Acme, Inc.\n\n" + semicolons, "UTF-8", 4),
        arguments(semicolons.replace("0.5", "0,5").replace("1234.5", "1.234,5"), "UTF-8", 2),
        arguments(CLEAN.replace("0.5", "50%").replace("-1234.5", "\"-1,234.5\""), "UTF-8", 2));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void spellingsGiveTheSameSamplesWithTheirLines(String text, String encoding, long firstLine)
      throws IOException {
    assertThat(read(text.getBytes(encoding), Map.of()).of("é"))
        .containsExactly(
            new FileSample(SAMPLES.get(0), firstLine),
            new FileSample(SAMPLES.get(1), firstLine + 1));
  }

  @Test
  void gzipIsKnownByItsContentAndTheEncodingMayBeSet() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(CLEAN.getBytes("IBM850"));
    }

    assertThat(read(bytes.toByteArray(), Map.of("file.encoding", "IBM850")).of("é"))
        .extracting(FileSample::sample)
        .isEqualTo(SAMPLES);
  }

  @Test
  void settingsForAnotherFileDoNotChangeACleanHistory() throws IOException {
    Map<String, String> settings = Map.of("file.decimal", "comma", "file.zone", "Asia/Tokyo");

    assertThat(read(CLEAN.getBytes(UTF_8), settings).of("é"))
        .extracting(FileSample::sample)
        .isEqualTo(SAMPLES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"X|S1", "X;S1", "'=1", "#1", "\"A\" B"})
  void keysAreTakenAsTheyStand(String key) throws IOException {
    assertThat(read(CLEAN.replace("é", key).getBytes(UTF_8), Map.of()).of(key)).hasSize(2);
  }

  @Test
  void commaThatMayGroupThousandsNeedsTheSetting() throws IOException {
    byte[] content = "key;time;value\nA;1970-01-01;1,250\n".getBytes(UTF_8);

    assertThatThrownBy(() -> read(content, Map.of()))
        .hasMessageContainingAll("input.history", "line 2", "file.decimal");
    assertThat(read(content, Map.of("file.decimal", "comma")).of("A"))
        .containsExactly(new FileSample(new Input("A", 0, 1.25, 0), 2));
  }

  private History read(byte[] content, Map<String, String> settings) throws IOException {
    Map<String, String> all = new HashMap<>(settings);
    all.put("input.history", Files.write(directory.resolve("history"), content).toString());
    return History.read(JobSettings.of(all));
  }
}
