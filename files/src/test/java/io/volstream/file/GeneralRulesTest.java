package io.volstream.file;

import static io.volstream.file.Quote.DAILY;
import static io.volstream.file.Quote.INTRADAY;
import static io.volstream.file.Quote.lines;
import static io.volstream.file.Quote.newestFirst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times, keys and values are found by what their columns hold, under names that say nothing. */
class GeneralRulesTest {
  @TempDir Path directory;

  private Reading read(String text, String... settings) throws IOException {
    return Reading.of(Files.writeString(directory.resolve("in.csv"), text), settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          volume,close,window_start,n | 7,{p},{epoch}000000000,3
          close,begins                | {p},{epoch}.0
          cap,close,at                | {cap},{p},{epoch}000
          close,bucket                | {p},{yyyyMMddHHmm}
          """)
  void timeIsAColumnInOrderWhateverItsNameAndPlace(String header, String row) throws IOException {
    for (List<Quote> rows : List.of(INTRADAY, newestFirst(INTRADAY))) {
      assertThat(read(header + "\n" + lines(rows, row)).samples())
          .isEqualTo(Quote.samples(INTRADAY, "series"));
    }
  }

  @Test
  void columnInOrderThatMayBeATimeInAnyUnitIsLeftToTheUser() throws IOException {
    String text = "close,elapsed\n" + lines(DAILY, "{p},{D}0");

    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("'elapsed'", "--time-column", "file.sample-rate");
    assertThat(read(text, "file.sample-rate=1").samples()).hasSize(DAILY.size());
    assertThat(read("close,obs\n" + lines(DAILY, "{p},{D}")).samples()).hasSize(DAILY.size());
  }
}
