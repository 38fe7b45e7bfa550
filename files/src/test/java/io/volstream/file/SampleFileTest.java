package io.volstream.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.InputException;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SampleFileTest {
  private static final long MAY_DAY = Reading.micros("2024-05-01T00:00:00Z");
  private static final List<Input> EXPECTED =
      List.of(new Input("Ä", MAY_DAY, 0.5, 0), new Input("#B", MAY_DAY + 1, -0.002, 0));
  private static final String CLEAN =
      "key,time,value\nÄ,2024-05-01,0.5\n#B,2024-05-01T00:00:00.000001Z,-2e-3\n";

  @TempDir Path directory;

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        "\uFEFF" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replaceFirst("\n", "\r\n"),
        "\n" + CLEAN.replace("\n", "\n,,\n\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("0.5", "50%").replace("-2e-3", "(0.2 %)"),
        CLEAN.replace("-2e-3", "−0.002"),
        CLEAN.replace("-2e-3", "0.002-"),
        "Value,note,TIME,Key\n.5,x,2024-05-01 02:00+02:00,Ä\n-0.002,,2024-04-30T19:00:00.0000019-0500,#B");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void ordinarySpellingsGiveTheSameSamples(String text) throws IOException {
    assertThat(read(text).samples()).isEqualTo(EXPECTED);
  }

  @Test
  void columnsAreChosenByNameOrNumber() throws IOException {
    Path file = write("s,d,i,q,X\nA,2024-05-01,1,NaN,7\n");

    assertThat(
            Reading.of(file, new ColumnChoice("s", "2", "i", "q", List.of("x"), null, null))
                .samples())
        .containsExactly(new Input("A", MAY_DAY, 1, Double.NaN, Map.of("x", 7.0)));
  }

  @Test
  void severalChosenColumnsAreEachAKey() throws IOException {
    Path file = write("time,bid,ask,size\n2024-05-01,1,2,3\n");

    assertThat(
            Reading.of(file, new ColumnChoice(null, null, "bid,ask", null, List.of(), null, null))
                .samples())
        .containsExactly(new Input("bid", MAY_DAY, 1, 0), new Input("ask", MAY_DAY, 2, 0));
  }

  @Test
  void fileOfValuesAloneIsOneSeriesAndSaysWhatItIgnores() throws IOException {
    Reading reading = read("who,value\nA,1\nB,2\n", "file.key=mine");

    assertThat(reading.samples())
        .containsExactly(new Input("mine", 0, 1, 0), new Input("mine", 1_000_000, 2, 0));
    assertThat(reading.said()).contains("ignoring 'who'", "--key-column", "--time-column");
  }

  @Test
  void keysComeBackAsTheyWereBeforeTheyWereMadeSafeForSpreadsheets() throws IOException {
    assertThat(read("key,value\n'=1+1,1\n''a,2\n'b,3\nNA,4\n").samples())
        .extracting(Input::key)
        .containsExactly("=1+1", "'a", "'b", "NA");
  }

  @Test
  void blanksBelongToAKeyOnlyWithinQuotes() throws IOException {
    assertThat(read("key,value\n a ,1\n \" b \" ,\" 2 \"\n").samples())
        .extracting(Input::key)
        .containsExactly("a", " b ");
  }

  @Test
  void keysThatHoldAnotherSeparatorDoNotMisleadTheCleanForm() throws IOException {
    assertThat(read("key,time,value\nX|S1,2024-05-01,1\nX|S2,2024-05-01,2\n").samples())
        .extracting(Input::key)
        .containsExactly("X|S1", "X|S2");
  }

  @Test
  void gapsAreLeftOutAndCounted() throws IOException {
    Reading reading = read("time,value\n1,null\n2,0.5\n3,NA\n4,#N/A\n5,.\n6,\n7,-1\n");

    assertThat(reading.values()).containsExactly(0.5, -1.0);
    assertThat(reading.said())
        .contains("5 gaps", "first in line 2", "read 2 samples", "from -1.0 to 0.5");
  }

  @Test
  void jsonExtrasAreCovariatesAndBounds() throws IOException {
    Path file =
        write(
            """
            {"key":"A","time":1714521600000000,"value":1,"extras":{"x":7}}
            {"value":null,"time":1714521600000001,"key":"A"}
            {"value":2,"extras":{"volatilityMax":3},"time":1714521600000002,"key":"A"}
            """);

    assertThat(
            Reading.of(file, new ColumnChoice(null, null, null, null, List.of("x"), null, null))
                .samples())
        .containsExactly(
            new Input("A", MAY_DAY, 1, 0, Map.of("x", 7.0)),
            new Input("A", MAY_DAY + 2, 2, 0, Map.of("volatilityMax", 3.0)));
  }

  @Test
  void emptyCellOfACovariateIsCounted() throws IOException {
    Path file = write("time,value,x\n1,0.5,2\n2,-1,\n3,1,NA\n");
    ColumnChoice columns = new ColumnChoice(null, null, null, null, List.of("x"), null, null);

    assertThat(Reading.of(file, columns).said()).contains("2 empty cells of 'x', first in line 3");
  }

  static Stream<Arguments> values() {
    return Stream.of(
        arguments("value\n1,5\n-0,25\n", "", List.of(1.5, -0.25)),
        arguments("1,5\n-0,25\n", "file.decimal=comma", List.of(1.5, -0.25)),
        arguments("t;value\n1;1,250\n2;1,125\n", "", List.of(1.25, 1.125)),
        arguments("t;value\n1;1.250\n2;987\n", "file.decimal=comma", List.of(1250.0, 987.0)),
        arguments("close,volume\n\"1,250\",\"1,200,300\"\n987,5\n", "", List.of(1250.0, 987.0)),
        arguments("close\n\"1,23,456.5\"\n1\n", "", List.of(123456.5, 1.0)),
        arguments(",0\n0,0.5\n1,-1.5\n2,1\n", "", List.of(0.5, -1.5, 1.0)),
        arguments("\"x\"\n\"1\" 0.5\n\"2\" -1.5\n\"3\" 1\n", "", List.of(0.5, -1.5, 1.0)),
        arguments("data\n0.5\n-1\n2\n", "", List.of(0.5, -1.0, 2.0)),
        arguments("Date,AAPL,NAV,T\n2024-05-01,1,2,3\n", "", List.of(1.0, 2.0, 3.0)),
        arguments("close,return\n10,0.5\n", "input.kind=returns", List.of(0.5)),
        arguments("close,return\n10,0.5\n", "input.kind=prices", List.of(10.0)),
        arguments("Price,Change %\n10,0.5%\n", "input.kind=returns", List.of(0.005)),
        arguments("n,value\n1,0.5\n2,1\nTotal,1.5\n", "", List.of(0.5, 1.0)));
  }

  @ParameterizedTest
  @MethodSource("values")
  void valuesAreFoundAndReadAsTheyWereMeant(String text, String setting, List<Double> values)
      throws IOException {
    assertThat(read(text, setting).values()).isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource({
    "03/04/2020, file.time-format=day-first, 2020-04-03T00:00:00Z",
    "03/04/2020, file.time-format=month-first, 2020-03-04T00:00:00Z",
    "03/04/20, file.time-format=year-first, 2003-04-20T00:00:00Z",
    "12/31/87 12:05 AM, '', 1987-12-31T00:05:00Z",
    "2020-07-01 09:30, file.zone=America/New_York, 2020-07-01T13:30:00Z",
    "2020-01-01 09:30, file.zone=America/New_York, 2020-01-01T14:30:00Z",
    "2020-07-01 09:30+05:30, file.zone=America/New_York, 2020-07-01T04:00:00Z",
    "2020-07-01 09:30 EDT, '', 2020-07-01T13:30:00Z",
    "1593595800, file.zone=America/New_York, 2020-07-01T09:30:00Z",
    "1593595800123456789, '', 2020-07-01T09:30:00.123456Z",
    "-86400, '', 1969-12-31T00:00:00Z",
    "1500, file.time-format=milliseconds, 1970-01-01T00:00:01.500Z",
    "44013.25, file.time-format=spreadsheet, 2020-07-01T06:00:00Z",
    "Jan-90, '', 1990-01-01T00:00:00Z",
    "09:30:01.5, '', 1970-01-01T09:30:01.500Z",
    "200102, file.time-format=year-first, 2020-01-02T00:00:00Z",
    "192607, '', 1926-07-01T00:00:00Z"
  })
  void timesAreReadAsTheyWereMeant(String time, String setting, String expected)
      throws IOException {
    assertThat(read("time,value\n" + time + ",1\n", setting).times()).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "30, false", "60, false", "1, true", "60, true"})
  void hourThatClocksRepeatIsReadTwice(int minutes, boolean newestFirst) throws IOException {
    Instant start = Instant.parse("2020-10-31T20:00:00Z");
    List<Instant> instants =
        IntStream.range(0, 900 / minutes)
            .mapToObj(i -> start.plusSeconds(60L * minutes * i))
            .toList();
    List<Quote> local =
        instants.stream()
            .map(time -> new Quote(LocalDateTime.ofInstant(time, ZoneId.of("America/New_York")), 1))
            .toList();
    String rows =
        Quote.lines(newestFirst ? Quote.newestFirst(local) : local, "{yyyy-MM-dd HH:mm},1");

    assertThat(read("time,value\n" + rows, "file.zone=America/New_York").times())
        .isEqualTo(instants.stream().map(Instant::toString).toList());
  }

  static Stream<Arguments> kinds() {
    String prices = Quote.lines(Quote.DAILY, "{p}");
    return Stream.of(
        arguments("Close\n" + prices, "", InputKind.PRICES, "named like a price"),
        arguments("Close\n" + prices, "input.kind=returns", InputKind.RETURNS, "look like prices"),
        arguments("value\n" + prices, "", InputKind.PRICES, "by their look"),
        arguments(prices, "", InputKind.PRICES, "are prices"),
        arguments("price\n" + "0.01\n-0.02\n".repeat(9), "", InputKind.RETURNS, "by their look"),
        arguments("I,Q\n137,136\n", "", InputKind.IQ, "quadrature parts from 'Q'"),
        arguments("137 136\n", "input.kind=iq", InputKind.IQ, "quadrature parts from column 2"),
        arguments("value,imag\n1,0\n", "", InputKind.RETURNS, "by their look"));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void kindIsSaidWithItsReason(String text, String setting, InputKind kind, String words)
      throws IOException {
    Reading reading = read(text, setting);

    assertThat(reading.kind()).isEqualTo(kind);
    assertThat(reading.said()).contains(words);
  }

  @Test
  void returnsGetNoWarning() throws IOException {
    assertThat(read("value\n" + "0.01\n-0.02\n".repeat(9)).said()).doesNotContain("warning");
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("", "is empty"),
        arguments("value\n", "no samples"),
        arguments("key,value\nA,\n", "1 gap"),
        arguments("Date,Open,High\n2024-05-01,1,2\n", "line 1: no column is named like"),
        arguments("value,Value\n1,2\n", "--column"),
        arguments("Date,Close,Close\n2024-05-01,1,2\n", "more than once"),
        arguments(
            "Date,Close,Return\n2024-05-01,1,2\n",
            "'Close', 'Return' may hold the values; choose one with --column"),
        arguments("time,bid,ask\n1,1,2\n", "'bid', 'ask'"),
        arguments("Date,log_price\n2024-05-01,4.6\n", "log prices"),
        arguments(
            "Tag,Erst,Hoch,Tief,Ende\n"
                + Quote.lines(Quote.DAILY, "{yyyy-MM-dd},{open},{high},{low},{p}"),
            "--column"),
        arguments("date,value\n2024-05-01,1\n2024-05-02,1\n16:00,1\n", "found '16:00'"),
        arguments("date,value\n240501,1\n", "year-first"),
        arguments(" (1.5e-01-2.5e+00j)\n", "two columns"),
        arguments("key,a,b\nA,1,2\n", "--column"),
        arguments("0.5 1.5\n", "input.kind=iq"),
        arguments("0,125\n-0,5\n", "file.decimal=comma"),
        arguments("time,value\n2024-05-01,1,5\n2024-05-02,2,5\n", "line 2: the row has 3 cells"),
        arguments("time,open,close\n1,1,2\n2,1,2\n3,2\n", "line 4: the row has 2 cells"),
        arguments("key,time,value\nA,2024-05-01,1\nA,2024-05-02,1\nA,2024-0", "line 4"),
        arguments("value\r\n1\r\n1d", "line 3, column 'value': found '1d'"),
        arguments("time,value\n2024-05-01,x\n2024-05-02,1\n", "line 2, column 'value'"),
        arguments("2024-05-01,x\n2024-05-02,1\n2024-05-03,1\n", "line 1, column 2"),
        arguments("time,value\n1,1\nsee below\n3,1\n", "line 3"),
        arguments("key,value\nA,\"1,234\"\n", "line 2: '1,234' may have"),
        arguments("t;value\n1;1.250\n2;987\n", "file.decimal=point"),
        arguments("t;value\n1;1.5\n2;2.5\n3;1,5\n", "line 4"),
        arguments("time,value\n03/04/2020,1\n", "file.time-format=day-first"),
        arguments("time,value\n20/03/02,1\n20/03/03,1\n", "file.time-format=year-first"),
        arguments("time,value\n13/04/2020,1\n04/14/2020,1\n", "expected a day-first date"),
        arguments("time,value\n2023-02-28,1\n2023-02-29,1\n", "a date that exists"),
        arguments("time,value\n43892,1\n", "file.time-format=spreadsheet"),
        arguments("time,value\n1.58311E+12,1\n", "rounded"),
        arguments("time,value\n,1\n", "column 'time': found nothing"),
        arguments("key,value\n\"A\"B\",1\n", "quotation mark"),
        arguments("time,value\n1,1\n2,1\n\"3,1\n4,1\n", "quotation mark"),
        arguments("{\"value\":1}\n{\"value\":2\n", "not valid JSON"),
        arguments("<!DOCTYPE html><html>", "web page"),
        arguments("\320\317\021\340", "old .xls"),
        arguments("\0\1\2\3\200?".repeat(9), "file.iq-format"),
        arguments("PK\3\4 and no more", "damaged"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatCouldBeMisreadIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(
            () -> Reading.of(Files.writeString(directory.resolve("in.csv"), text, ISO_8859_1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("in.csv", message);
  }

  /** Whatever a slip of the hand does to a file, the user gets samples or a message. */
  @Test
  void damagedFileNeverGivesAnotherException() throws IOException {
    Random random = new Random(4);
    List<String> texts =
        Stream.of(values(), refusals(), kinds())
            .flatMap(cases -> cases)
            .map(one -> (String) one.get()[0])
            .toList();
    String slips = ",;\t \n\"'.:-/+eE%$#(){}[]0019TZa";
    int refused = 0;
    for (int i = 0; i < 600; i++) {
      StringBuilder text = new StringBuilder(texts.get(random.nextInt(texts.size())));
      for (int n = random.nextInt(4); n >= 0; n--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            at + random.nextInt(2),
            String.valueOf(slips.charAt(random.nextInt(slips.length()))));
      }
      Throwable thrown = catchThrowable(() -> read(text.toString()));
      if (thrown != null) {
        assertThat(thrown).as(text.toString()).isInstanceOf(InputException.class);
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 550);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(directory.resolve("in.csv"), text);
  }

  private Reading read(String text, String... settings) throws IOException {
    return Reading.of(write(text), settings);
  }
}
