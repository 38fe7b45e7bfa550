package io.volstream.job.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.volstream.configuration.JobSettings;
import io.volstream.engine.Warmup;
import io.volstream.file.History;
import io.volstream.file.parquet.ParquetOutput;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A history is read as any other file is. */
class HistoryTest {
  private static final long DAY = 86_400_000_000L;

  @TempDir Path directory;

  static Stream<Arguments> files() {
    return Stream.of(
        arguments("key,time,value\n'@ES,1970-01-01,5\n'@ES,1970-01-02,7.5\n", "file.key=other"),
        arguments("Date;@ES;NQ\n02.01.1970;7,5;1\n01.01.1970;5;2\n", "file.time-format=day-first"),
        arguments("Date,Open,Adj Close\n1970-01-01,1,5\n1970-01-02,1,7.5\n", "file.key=@ES"),
        arguments(
            "symbol,time,close\n@ES,1970-01-01 09:00,5\n@ES,1970-01-02 09:00,7.5\n",
            "file.zone=Asia/Tokyo"),
        arguments("key,time,value\n@ES,0,5\n@ES,1,123\n@ES,86400,7.5\n", "file.missing=123"),
        arguments(
            "[{\"key\":\"@ES\",\"t\":0,\"close\":5},{\"key\":\"@ES\",\"t\":86400,\"close\":7.5}]",
            "file.decimal=comma"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void anyTableServesUnderItsSettings(String text, String setting) throws IOException {
    assertThat(read(write(text), "input.kind=prices", setting).before("@ES", Long.MAX_VALUE))
        .extracting(Warmup.Earlier::sample)
        .containsExactly(new Input("@ES", 0, 5, 0), new Input("@ES", DAY, 7.5, 0));
  }

  @Test
  void parquetServesAndARowKeepsItsNumber() throws IOException {
    Path file = directory.resolve("history");
    String schema =
        "message m { required int64 at (TIMESTAMP(MICROS,true)); required double value; }";
    try (ParquetOutput out =
        new ParquetOutput(
            Files.newOutputStream(file), MessageTypeParser.parseMessageType(schema))) {
      out.whole(0).number(0.5).endRow();
      out.whole(DAY).number(-1).endRow();
    }

    assertThat(read(file).before("series", DAY))
        .containsExactly(
            new Warmup.Earlier(new Input("series", 0, 0.5, 0), new Origin(file.toString(), 0, 1)));
  }

  @Test
  void extrasAreThoseThatTheSettingsUse() throws IOException {
    Path file = write("time,High,Low,Close,split,note\n0,6,4,5,2,x\n");

    assertThat(
            read(file, "input.kind=prices", "model.measure=range", "input.adjustment=split")
                .before("series", DAY))
        .extracting(row -> row.sample().extras())
        .containsExactly(Map.of("high", 6.0, "low", 4.0, "split", 2.0));
  }

  @Test
  void pricesAreNotTakenForReturnsInSilence() throws IOException {
    Path file = write("Close\n" + "100\n101\n".repeat(10));

    assertThat(read(file).warnings()).isEmpty();
    assertThat(read(file, "input.kind=returns").warnings())
        .singleElement()
        .asString()
        .startsWith("input.history: these returns look like prices");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(directory.resolve("history"), text);
  }

  private static History read(Path file, String... settings) {
    Map<String, String> all = new HashMap<>(Map.of("input.history", file.toString()));
    Stream.of(settings).forEach(setting -> all.put(setting.split("=")[0], setting.split("=")[1]));
    return History.read(JobSettings.of(all));
  }
}
