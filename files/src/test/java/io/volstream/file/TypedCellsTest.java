package io.volstream.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.file.parquet.ParquetOutput;
import io.volstream.row.Input;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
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

  @Test
  void decimalCommaTouchesOnlyTheTextsOfJson() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("in.json"),
            "[{\"close\":101.125},{\"close\":\"99,5\"},{\"close\":1234},{\"close\":1e-7}]");

    assertThat(Reading.of(file, "file.decimal=comma").values()).isEqualTo(PRICES);
  }

  @Test
  void decimalCommaDoesNotTouchAWorkbooksNumbers() throws IOException {
    Path file = directory.resolve("in.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Prices");
      sheet.value(0, 0, "close");
      PRICES.forEach(price -> sheet.value(1 + PRICES.indexOf(price), 0, price));
    }

    assertThat(Reading.of(file, "file.decimal=comma").values()).isEqualTo(PRICES);
  }

  @Test
  void nestedFieldIsNamedByItsPathOrByALastPartThatIsItsAlone() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("in.json"),
            "{\"on\":{\"symbol\":\"A\"},\"bid\":{\"price\":1},\"ask\":{\"price\":2}}");

    assertThatThrownBy(() -> Reading.of(file)).hasMessageContaining("'bid.price', 'ask.price'");
    assertThat(Reading.of(file, Reading.column("ask.price")).samples())
        .containsExactly(new Input("A", 0, 2, 0));
  }
}
