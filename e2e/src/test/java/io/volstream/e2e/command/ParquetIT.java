package io.volstream.e2e.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.testing.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From Python through the launcher and back, in a 256 MB heap. */
class ParquetIT {
  @TempDir Path directory;

  @Test
  void theManualsExampleRuns() throws Exception {
    String manual = Files.readString(SharedData.projectRoot().resolve("docs/files.md"));
    String example = StringUtils.substringBetween(manual, "```python\n", "```");
    Path script =
        Files.writeString(
            directory.resolve("example.py"),
            example
                + "print(len(both), both.volatility.count(), round(both.volatility.median(), 3))");

    assertThat(Python.run(directory, script)).last().isEqualTo("2000 1982 0.01");
  }

  @Test
  void oneLongRowGroupGivesResultsInSeveral() throws Exception {
    int rows = Boolean.getBoolean("long") ? 20_000_000 : 200_000;

    assertThat(Python.run(directory, Python.SCRIPTS.resolve("parquet_long.py"), rows))
        .containsExactly(rows + " 90");
  }
}
