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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          participant_timestamp,price,sip_timestamp,trf_timestamp | {early}000000000,{p},{epoch}000000000,0
          participant_timestamp,price,sip_timestamp | {epoch}001000000,{p},{epoch}000000000
          sent_time,price,received                  | {early}000,{p},{yyyy-MM-dd'T'HH:mm}
          date,price,window_start                   | {yyyy-MM-dd},{p},{epoch}000
          as_of_date,price,on                       | 2021-01-01,{p},{epoch}
          report_date,price,trade_date              | {cap},{p},{epoch}
          open_time,price,close_time                | {epoch}000,{p},{epoch}999
          ts,price,date                             | {epoch},{p},{yyyy-MM-dd}
          """)
  void ofSeveralTimesTheOneThatIsBestInOrderIsTaken(String header, String row) throws IOException {
    assertThat(read(header + "\n" + lines(INTRADAY, row)).samples())
        .isEqualTo(Quote.samples(INTRADAY, "series"));
  }

  @Test
  void timeOfLoadingDoesNotReplaceADateThatKeysShare() throws IOException {
    String rows =
        "{yyyy-MM-dd},A,{p},2031-{MM-dd} 00:01\n{yyyy-MM-dd},B,{p},2031-{MM-dd} 00:02\n{yyyy-MM-dd},C,{p},2031-{MM-dd} 00:03";

    assertThat(read("trade_date,symbol,close,loaded_at\n" + lines(DAILY, rows)).said())
        .contains("times from 'trade_date'");
  }
}
