package io.volstream.file;

import static io.volstream.file.Quote.DAILY;
import static io.volstream.file.Quote.lines;
import static io.volstream.file.Quote.newestFirst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files that change on their way: in the unit of their times, with a header, or to another table.
 */
class JoinedFilesTest {
  private static final String ROW = "{yyyy-MM-dd},{p}";
  private static final String BAR = "{epoch}000,{open},{high},{low},{p},27";
  private static final List<Quote> EARLY = DAILY.subList(0, 30);
  private static final List<Quote> LATE = DAILY.subList(30, DAILY.size());

  @TempDir Path directory;

  private Reading read(String text, String... settings) throws IOException {
    return Reading.of(Files.writeString(directory.resolve("in.csv"), text), settings);
  }

  @Test
  void anyUnitOfTimeMayFollowAnyOther() throws IOException {
    for (int first = 0; first < 4; first++) {
      for (int second = 0; second < 4; second++) {
        String early = "{epoch}" + "000".repeat(first) + ",{p}";
        String late = "{epoch}" + "000".repeat(second) + ",{p}";
        for (String rows :
            List.of(
                lines(EARLY, early) + lines(LATE, late),
                lines(newestFirst(LATE), late) + lines(newestFirst(EARLY), early))) {
          Reading reading = read("time,price\n" + rows);

          assertThat(reading.samples()).as(rows).isEqualTo(Quote.samples(DAILY, "series"));
          assertThat(reading.said().contains("the unit of the times changes"))
              .isEqualTo(first != second);
        }
      }
    }
  }

  @Test
  void millisecondsThatPassThrough1970KeepTheirUnit() throws IOException {
    List<Quote> days =
        IntStream.range(-50, 3000)
            .mapToObj(day -> new Quote(LocalDate.ofEpochDay(day).atStartOfDay(), 5))
            .toList();

    for (List<Quote> rows : List.of(days, newestFirst(days))) {
      assertThat(read("time,price\n" + lines(rows, "{epoch}000,{p}")).samples())
          .isEqualTo(Quote.samples(days, "series"));
    }
  }

  static Stream<Arguments> joints() {
    return Stream.of(
        arguments("", BAR, "open_time,open,high,low,close,volume\n"),
        arguments("", ROW, "Tag,Schluss\n"),
        arguments("Date,Close\n", ROW, "\"DATE\",\"CLOSE\"\n"),
        arguments("Date,Close\n", ROW, "time,price\n"),
        arguments("March\nDate,Close\n", ROW, "\nApril and May\nDate,Close\n"),
        arguments("Acme\nDate,Close\n", ROW, "\nAcme\nDate,Close\n"));
  }

  @ParameterizedTest
  @MethodSource("joints")
  void headerIsPassedOverWhereTheTimesGoOn(String top, String row, String joint)
      throws IOException {
    for (String text :
        List.of(
            top + lines(EARLY, row) + joint + lines(LATE, row),
            top + lines(newestFirst(LATE), row) + joint + lines(newestFirst(EARLY), row))) {
      Reading reading = read(text);

      assertThat(reading.samples()).isEqualTo(Quote.samples(DAILY, "series"));
      assertThat(reading.said()).contains("the header again").doesNotContain("second table");
    }
  }

  static Stream<Arguments> secondTables() {
    return Stream.of(
        arguments("\n\nEqual weights\nDate,Close\n" + lines(DAILY, ROW), 34),
        arguments("\nDate,Close\n" + lines(DAILY, ROW), 33),
        arguments("\nAnother share\n" + lines(DAILY, ROW), 33),
        arguments("Date,Volume\n" + lines(DAILY, "{yyyy-MM-dd},7"), 32),
        arguments("\nDate,Volume\n" + lines(LATE, "{yyyy-MM-dd},7"), 33),
        arguments("\nBy year\nDate,Close\n" + "2019,1.5\n2020,2.5\n".repeat(50), 33),
        arguments("\nBars\nDate,Open,High,Low\n" + lines(DAILY, "{yyyy-MM-dd},1,2,3"), 33),
        arguments("\nName,Sector,Town\n" + "Acme Inc,tools,Ulm\n".repeat(300), 33));
  }

  @ParameterizedTest
  @MethodSource("secondTables")
  void secondTableIsLeftOutAndItsLineIsNamed(String second, int line) throws IOException {
    Reading reading = read("Date,Close\n" + lines(EARLY, ROW) + second);

    assertThat(reading.samples()).isEqualTo(Quote.samples(EARLY, "series"));
    assertThat(reading.said()).contains("warning: a second table starts at line " + line + ",");
  }

  @Test
  void yearsBelowMonthsDoNotChangeHowTheMonthsAreRead() throws IOException {
    String months =
        IntStream.rangeClosed(1, 12)
            .mapToObj("1990%02d, 0.5, -1\n"::formatted)
            .collect(Collectors.joining());

    Reading reading =
        read(
            "Monthly returns, by size\n,A,B\n"
                + months
                + "\n Annual\n,A,B\n1990, 6, -12\n1991, 1, 2\n");

    assertThat(reading.times()).hasSize(24).endsWith("1990-12-01T00:00:00Z");
    assertThat(reading.said()).contains("values from 'A', 'B'", "second table starts at line 16");
  }

  @Test
  void filesOfOtherKeysMayStartAgain() throws IOException {
    String header = "Symbol,Date,Close\n";

    assertThat(
            read(header + lines(DAILY, "A," + ROW) + "\n" + header + lines(DAILY, "B," + ROW))
                .samples())
        .hasSize(180);
  }

  @Test
  void downloadsThatOverlapAreReadOnWithAWarning() throws IOException {
    Reading reading = read("Date,Close\n" + lines(EARLY, ROW) + "Date,Close\n" + lines(DAILY, ROW));

    assertThat(reading.samples()).hasSize(120);
    assertThat(reading.said())
        .contains("warning: the times start again after the header in line 32");
  }

  @Test
  void headerThatSwapsTheColumnsIsRefused() {
    String row = ROW + ",1";

    assertThatThrownBy(
            () -> read("Date,A,B\n" + lines(EARLY, row) + "Date,B,A\n" + lines(LATE, row)))
        .hasMessageContainingAll("line 32", "names other columns");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A,B | {yyyyMMdd},{p},{p}
          A,B | {yyyy-MM-dd},{p},{p}
          A;B | {yyyyMMdd};{1000,00};{1000,00}
          A B | {epoch} {p} {p}
          Tag;A;B | {yyyy-MM-dd};{p};{p};
          """)
  void headerWithoutANameForTheDatesStandsOverTheNumbers(String header, String row)
      throws IOException {
    assertThat(read(header + "\n" + lines(DAILY, row)).samples())
        .isEqualTo(
            DAILY.stream().flatMap(quote -> Stream.of(quote.as("A"), quote.as("B"))).toList());
  }

  @Test
  void cellThatACommaCutInTwoIsNoColumn() {
    assertThatThrownBy(() -> read("Tag,Wert\n" + lines(DAILY, "{yyyy-MM-dd},{1000,00}")))
        .hasMessageContaining("the row has 3 cells");
  }
}
