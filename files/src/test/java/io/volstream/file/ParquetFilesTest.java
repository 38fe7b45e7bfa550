package io.volstream.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.InputException;
import io.volstream.row.Input;
import io.volstream.settings.Times;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against files that pyarrow, pandas, Polars and DuckDB write. */
class ParquetFilesTest {
  @TempDir static Path inputs;
  @TempDir Path directory;

  @BeforeAll
  static void write() throws Exception {
    String python = System.getenv("VOLSTREAM_PEER_PYTHON");
    assumeTrue(python != null, "needs VOLSTREAM_PEER_PYTHON=$(benchmarks/install-peers python)");
    Path script = SharedData.projectRoot().resolve("files/src/test/python/parquet_inputs.py");
    Process writer =
        new ProcessBuilder(python, script.toString())
            .directory(inputs.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(writer.getInputStream().readAllBytes(), UTF_8);
    assertThat(writer.waitFor()).as(said).isZero();
  }

  static List<String> tables() throws IOException {
    try (Stream<Path> files = Files.list(inputs)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".parquet"))
          .map(name -> name.replace(".parquet", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("tables")
  void samplesAreThoseOfTheCsv(String table) throws IOException {
    assertThat(read(inputs.resolve(table + ".parquet")))
        .hasSizeGreaterThanOrEqualTo(400)
        .isEqualTo(read(inputs.resolve(table + ".csv")));
  }

  @Test
  void onlyTimesWithoutAZoneAreInTheFilesZone() throws IOException {
    assertThat(Times.format(read(inputs.resolve("naive.parquet")).get(0).time()))
        .isEqualTo("1967-12-31T15:00:00Z");
    assertThat(Times.format(read(inputs.resolve("snappy.parquet")).get(1).time()))
        .isEqualTo("2024-11-03T04:00:10Z");
  }

  @Test
  void aGzippedFileIsRead() throws IOException {
    Path packed = directory.resolve("ticks.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(inputs.resolve("none.parquet"), out);
    }

    assertThat(read(packed)).isEqualTo(read(inputs.resolve("none.csv")));
  }

  @Test
  void unusableTablesAreRefusedWithThePlace() {
    assertRefused(inputs.resolve("empty.pq"), "empty.pq: the file has no samples");
    assertRefused(inputs.resolve("no-time.pq"), "row 701, column 'time': found nothing");
    assertRefused(inputs.resolve("ambiguous.pq"), "ambiguous.pq: any of the columns 'bid', 'ask'");
  }

  @Test
  void folderIsRefusedUnlessAllItsFilesArePartsOfOneTable() throws IOException {
    assertRefused(directory, "holds no Parquet files");
    Files.copy(inputs.resolve("naive.parquet"), directory.resolve("a.parquet"));
    Path other = Files.copy(inputs.resolve("epoch.parquet"), directory.resolve("b.parquet"));
    assertRefused(directory, "has other columns than", "a.parquet", "b.parquet");
    Files.writeString(other, "time,value");
    assertRefused(directory, "b.parquet: a directory is read only if all its files are Parquet");
  }

  @Test
  void damagedFilesAreRefusedWithTheCause() throws IOException {
    byte[] whole = Files.readAllBytes(inputs.resolve("checksums.parquet"));
    Path file = directory.resolve("damaged.parquet");

    for (int length : new int[] {4, 7, whole.length / 2, whole.length - 1}) {
      assertRefused(Files.write(file, Arrays.copyOf(whole, length)), "no footer", "cut short");
    }
    whole[3000] ^= 1;
    assertRefused(Files.write(file, whole), "damaged at row 1", "checksum");
    whole[whole.length - 6] = 100;
    assertRefused(Files.write(file, whole), "damaged in its footer");
  }

  /** Without checksums some damage only changes a value, which no reader can know. */
  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "zstd-v2", "lz4", "brotli", "delta", "nested"})
  void noDamageEndsInAnythingButARefusal(String table) throws IOException {
    byte[] whole = Files.readAllBytes(inputs.resolve(table + ".parquet"));
    Random random = new Random(1);
    List<String> refusals = new ArrayList<>();
    for (int trial = 0; trial < (Boolean.getBoolean("long") ? 300 : 15); trial++) {
      byte[] damaged = whole.clone();
      int start = random.nextInt(4, whole.length - 3);
      for (int at = start; at < start + 3; at++) {
        damaged[at] = (byte) random.nextInt();
      }
      try {
        read(Files.write(directory.resolve("damaged"), damaged));
      } catch (InputException e) {
        refusals.add(e.getMessage());
      }
    }

    assertThat(refusals).anyMatch(message -> message.contains("the Parquet file is damaged"));
  }

  private static void assertRefused(Path file, String... words) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  private static List<Input> read(Path file) throws IOException {
    try (SampleFile samples =
        SampleFile.open(
            file, ColumnChoice.NONE, Reading.settings(Map.of("file.zone", "Asia/Tokyo")))) {
      return Stream.generate(samples::next).takeWhile(Objects::nonNull).toList();
    }
  }
}
