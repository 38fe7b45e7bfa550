package io.volstream.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.file.parquet.ParquetOutput;
import io.volstream.file.source.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet counts its rows for the file, for each row group, for each column and in each page. */
class ParquetCountsTest {
  /** A page holds 20,000. */
  private static final int ROWS = 30_000;

  @TempDir Path directory;

  @Test
  void countsThatAgreeGiveEveryRow() throws IOException {
    assertThat(Reading.of(withCounts(ROWS, ROWS, ROWS)).samples()).hasSize(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "30000, 0, 30000",
    "0, 0, 30000",
    "100, 30000, 30000",
    "60000, 30000, 30000",
    "100, 100, 30000",
    "100, 100, 100",
    "20000, 20000, 20000",
    "40000, 40000, 40000"
  })
  void anyCountThatDisagreesIsRefused(long ofFile, long ofGroup, long ofColumn) {
    assertThatThrownBy(() -> Reading.of(withCounts(ofFile, ofGroup, ofColumn)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the Parquet file is damaged");
  }

  private Path withCounts(long ofFile, long ofGroup, long ofColumn) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ParquetOutput out =
        new ParquetOutput(
            bytes, MessageTypeParser.parseMessageType("message m { required double value; }"))) {
      for (int row = 0; row < ROWS; row++) {
        out.number(Math.sin(row)).endRow();
      }
    }
    byte[] whole = bytes.toByteArray();
    ByteBuffer tail = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN);
    int start = whole.length - 8 - tail.getInt(whole.length - 8);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(whole, start, whole.length));
    RowGroup group = footer.setNum_rows(ofFile).getRow_groups().get(0).setNum_rows(ofGroup);
    group.getColumns().get(0).getMeta_data().setNum_values(ofColumn);
    bytes.reset();
    bytes.write(whole, 0, start);
    Util.writeFileMetaData(footer, bytes);
    tail.putInt(whole.length - 8, bytes.size() - start);
    bytes.write(whole, whole.length - 8, 8);
    return Files.write(directory.resolve("in.parquet"), bytes.toByteArray());
  }
}
