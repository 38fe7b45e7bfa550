package io.volstream.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.file.parquet.ParquetOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a format stores as a number has no decimal mark. */
class TypedCellsTest {
  private static final List<Double> PRICES = List.of(101.125, 99.5, 1234.0, 1e-7);

  @TempDir Path directory;

  @Test
  void decimalCommaDoesNotTouchParquetsNumbers() throws IOException {
    Path file = directory.resolve("in.parquet");
    try (ParquetOutput out =
        new ParquetOutput(
            Files.newOutputStream(file),
            MessageTypeParser.parseMessageType("message m { required double close; }"))) {
      for (double price : PRICES) {
        out.number(price).endRow();
      }
    }

    assertThat(Reading.of(file, "file.decimal=comma").values()).isEqualTo(PRICES);
  }
}
