package io.volstream.file;

import static io.volstream.file.Quote.DAILY;
import static io.volstream.file.Quote.INTRADAY;
import static io.volstream.file.Quote.lines;
import static io.volstream.file.Quote.newestFirst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.volstream.row.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
          close,at                    | {p},"{grouped}"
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
  void datesOfListingDoNotReplaceTheOneDateOfManyKeys() throws IOException {
    assertThat(
            read("ts_code,trade_date,close,list_date\n"
                    + lines(DAILY, "S{D},20240501,{p},{yyyyMMdd}"))
                .times())
        .containsOnly("2024-05-01T00:00:00Z");
  }

  @Test
  void timeOfLoadingDoesNotReplaceADateThatKeysShare() throws IOException {
    String rows =
        "{yyyy-MM-dd},A,{p},2031-{MM-dd} 00:01\n{yyyy-MM-dd},B,{p},2031-{MM-dd} 00:02\n{yyyy-MM-dd},C,{p},2031-{MM-dd} 00:03";

    assertThat(read("trade_date,symbol,close,loaded_at\n" + lines(DAILY, rows)).said())
        .contains("times from 'trade_date'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ts_event,rtype,publisher_id,instrument_id,close | {epoch}000000000,33,1,#,{p}
          Date,firm,Close                                 | {yyyy-MM-dd},#,{p}
          Date,x,Close,lot id                             | {yyyy-MM-dd},1#,{p},#
          """)
  void numbersThatTellRowsOfOneTimeApartAreKeys(String header, String row) throws IOException {
    String one = row.replace("#", "4916");
    String other = row.replace("#", "5002");
    List<Quote> some = DAILY.subList(50, 90);

    for (String rows :
        List.of(
            lines(DAILY.subList(0, 50), one) + lines(some, one + "\n" + other),
            lines(DAILY, one) + lines(some, other),
            lines(newestFirst(some), other) + lines(newestFirst(DAILY), one))) {
      assertThat(
              read(header + "\n" + rows).samples().stream()
                  .collect(Collectors.groupingBy(Input::key)))
          .isEqualTo(
              Map.of("4916", Quote.samples(DAILY, "4916"), "5002", Quote.samples(some, "5002")));
    }
  }

  @Test
  void keysMayBeWholeNumbersThatWereSavedAsDoubles() throws IOException {
    assertThat(
            read("Date,firm,Close\n" + lines(DAILY, "{yyyy-MM-dd},7.0,{p}\n{yyyy-MM-dd},8.0,{p}"))
                .said())
        .contains("2 keys");
  }

  @Test
  void idsOfInstrumentsAreKeysIfTheyTakeTurnsButNotIfAFutureRolls() throws IOException {
    String header = "time,price,instrument_id\n";

    assertThat(read(header + lines(DAILY, "{epoch}000,{p},1\n{epoch}500,{p},2")).said())
        .contains("2 keys");
    assertThat(
            read(header
                    + lines(DAILY.subList(0, 50), "{epoch},{p},1")
                    + lines(DAILY.subList(50, 90), "{epoch},{p},2"))
                .samples())
        .isEqualTo(Quote.samples(DAILY, "series"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{dd}0,{dd}5", "1,2"})
  void sizesAndSequenceNumbersOfTradesAreNoKeys(String cells) throws IOException {
    String rows = "{epoch},{p},%s\n{epoch},{p},%s".formatted((Object[]) cells.split(","));

    assertThat(
            read("time,price," + (cells.equals("1,2") ? "seq" : "n") + "\n" + lines(DAILY, rows))
                .said())
        .contains("180 samples of the key 'series'");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1499})
  void secondSeriesBelowTheFirstRowsIsRefusedWithTheFlag(int start) throws IOException {
    String text =
        IntStream.range(0, 1500)
            .mapToObj("%d,7,0.5\n"::formatted)
            .collect(Collectors.joining("", "time,firm,value\n", start + ",8,0.5\n"));

    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("line 1502", "'firm'", "--key-column");
    assertThat(read(text, "file.key=one").samples()).hasSize(1501);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Date,Spread          | {yyyy-MM-dd},{p}
          Date,Interest,Note   | {yyyy-MM-dd},{p},fine
          ,Date,Count          | {D},{yyyy-MM-dd},{p}
          """)
  void onlyColumnOfNumbersHoldsTheValuesWhateverItsName(String header, String row)
      throws IOException {
    assertThat(read(header + "\n" + lines(DAILY, row)).samples())
        .isEqualTo(Quote.samples(DAILY, "series"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'ticker':'A','adjusted':true,'count':90,'results':[#],'status':'OK'}",
        "{'meta':{'tags':[{'a':1},{'a':2}]},\n'data':{'rows':[#]}}"
      })
  void recordsAreFoundInsideAnObject(String wrapper) throws IOException {
    for (String record : List.of("{\"t\":{epoch}000,\"close\":{p}},", "[{epoch}000,{p}],")) {
      assertThat(read(wrapper.replace('\'', '"').replace("#", lines(DAILY, record))).samples())
          .isEqualTo(Quote.samples(DAILY, "series"));
    }
  }

  @Test
  void ofTwoArraysOfRecordsTheUserChooses() throws IOException {
    String text =
        "{\"bars\":{\"A\":[%s],\"B\":[%s]}}"
            .formatted(lines(DAILY, "[{epoch},1],"), lines(INTRADAY, "[{epoch},{p}],"));

    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("'bars.A', 'bars.B'", "file.sheet");
    assertThat(read(text, "file.sheet=bars.B").samples())
        .isEqualTo(Quote.samples(INTRADAY, "series"));
  }

  @Test
  void arraysInsideJsonLinesAreNoTable() throws IOException {
    assertThat(read(lines(DAILY, "{\"bids\":[[1,2],[3,4]],\"t\":{epoch},\"price\":{p}}")).samples())
        .isEqualTo(Quote.samples(DAILY, "series"));
  }

  @ParameterizedTest
  @CsvSource({
    "{yyyy-MM-dd HH:mm}, true",
    "'{yyyyMMdd},{HHmm}', true",
    "{serial}, true",
    "{yyyy-MM-dd HH:mm}Z, false",
    "{epoch}000000, false"
  })
  void hoursOfAnExchangeNeedTheZoneOfTimesThatNameNone(String time, boolean refused)
      throws IOException {
    String text =
        (time.contains(",") ? "date,time" : "date") + ",close\n" + lines(INTRADAY, time + ",{p}");
    String hours = "session.hours=09:30-16:00";
    String zone = "profile.zone=America/New_York";

    assertThat(
            String.valueOf(catchThrowable(() -> read(text, hours, zone)))
                .contains("file.zone=America/New_York"))
        .isEqualTo(refused);
    assertThat(read(text, hours, zone, "file.zone=UTC").samples())
        .isEqualTo(read(text, hours).samples());
  }
}
