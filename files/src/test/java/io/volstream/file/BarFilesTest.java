package io.volstream.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.file.source.ColumnChoice;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.Input;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of open, high, low and close whose names say nothing. */
class BarFilesTest {
  private static final LocalDate START = LocalDate.of(2020, 1, 13);

  @TempDir Path directory;

  /** Days of a random walk, each a map from a part's letter to its number. */
  private static List<Map<Character, Double>> days(Random random, int count, double night) {
    List<Map<Character, Double>> days = new ArrayList<>();
    double close = 900 + 200 * random.nextDouble();
    for (int day = 0; day < count; day++) {
      double previous = close;
      double open = close * Math.exp(0.01 * night * random.nextGaussian());
      double high = open;
      double low = open;
      double sum = 0;
      close = open;
      for (int i = 0; i < 25; i++) {
        close *= Math.exp(0.002 * random.nextGaussian());
        high = Math.max(high, close);
        low = Math.min(low, close);
        sum += close;
      }
      days.add(
          Map.of(
              'o',
              open,
              'h',
              high,
              'l',
              low,
              'c',
              close,
              'p',
              previous,
              'a',
              sum / 25,
              'r',
              100 * (close / previous - 1),
              'v',
              1e4 * random.nextDouble(),
              'u',
              1.03 * previous,
              'd',
              0.97 * previous));
    }
    return days;
  }

  private static List<String> rows(List<Map<Character, Double>> days, String parts, Locale locale) {
    List<String> rows = new ArrayList<>();
    for (Map<Character, Double> day : days) {
      rows.add(
          START.plusDays(rows.size())
              + parts
                  .chars()
                  .mapToObj(part -> String.format(locale, ";%,.2f", day.get((char) part)))
                  .collect(Collectors.joining()));
    }
    return rows;
  }

  private static List<Double> closes(List<Map<Character, Double>> days) {
    return days.stream()
        .map(day -> Double.valueOf(String.format(Locale.US, "%.2f", day.get('c'))))
        .toList();
  }

  private Reading read(String header, List<String> rows) throws IOException {
    String text = (header.isEmpty() ? "" : header + "\n") + String.join("\n", rows);
    return Reading.of(Files.writeString(directory.resolve("in.csv"), text));
  }

  @ParameterizedTest
  @CsvSource({
    "DIA;ABERTURA;FECHAMENTO;VARIAÇÃO;MÍNIMO;MÁXIMO, ocrlh",
    "Tag;Erster;Hoch;Tief;Letzter;Stücke, ohlcv",
    "Дата;Цена;Откр.;Макс.;Мин.;Объём, cohlv",
    "일자;종가;등락률;시가;고가;저가;거래량, crohlv",
    "Tarih;Kapanış;En Yüksek;En Düşük;Açılış;Ortalama, chloa",
    "Data;Kurs otwarcia;Kurs maks.;Kurs min.;Kurs zamknięcia;Kurs odniesienia, ohlcp",
    "Date;Open;High;Low;Slut, ohlc",
    "TRADEDATE;ОТКР;МИН;МАКС;ЗАКР;VALUE, olhcv",
    "day;o;h;l;c;v, ohlcv",
    "date;open;high;low;close;pre_close;change, ohlcpr",
    "Fecha;Cierre;Cierre anterior, cp",
    "'', lhocv"
  })
  void closeIsFoundInEitherOrderAndWithEitherDecimalMark(String header, String parts)
      throws IOException {
    List<Map<Character, Double>> days = days(new Random(1), 120, 0.5);
    for (Locale locale : List.of(Locale.US, Locale.GERMANY)) {
      List<String> rows = rows(days, parts, locale);
      for (int pass = 0; pass < 2; pass++) {
        Reading reading = read(header, rows);

        assertThat(reading.values()).as(reading.said()).isEqualTo(closes(days));
        assertThat(reading.kind()).isEqualTo(InputKind.PRICES);
        assertThat(reading.said()).contains("the key 'series'").doesNotContain("warning");
        Collections.reverse(rows);
      }
    }
  }

  @Test
  void anyOrderOfColumnsGivesTheCloseTheHighAndTheLow() throws IOException {
    Random random = new Random(2);
    for (int i = 0; i < 60; i++) {
      List<String> parts = new ArrayList<>(List.of("p", "a", "r", "v", "u", "d"));
      Collections.shuffle(parts, random);
      parts.subList(random.nextInt(5), parts.size()).clear();
      parts.addAll(List.of("o", "h", "l", "c"));
      Collections.shuffle(parts, random);
      List<Map<Character, Double>> days = days(random, 250, 0.2 + 0.8 * random.nextDouble());
      List<String> rows = rows(days, String.join("", parts), Locale.US);
      if (random.nextBoolean()) {
        Collections.reverse(rows);
      }

      Reading reading = read("Date;x" + String.join(";x", parts), rows);

      assertThat(reading.said())
          .as("%s", parts)
          .contains("values from 'xc'", "high is 'xh'", "low is 'xl'");
    }
  }

  @Test
  void keysThatTakeTurnsAreEachComparedWithThemselves() throws IOException {
    List<Map<Character, Double>> days = days(new Random(3), 60, 0.5);
    List<String> one = rows(days, "chlo", Locale.US);
    List<String> other = rows(days(new Random(40), 60, 0.5), "chlo", Locale.US);
    List<String> rows =
        IntStream.range(0, 60)
            .boxed()
            .flatMap(i -> Stream.of("A;" + one.get(i), "B;" + other.get(i)))
            .toList();

    assertThat(read("Aktie;Tag;Slut;Högst;Lägst;Start", rows).samples())
        .filteredOn(sample -> sample.key().equals("A"))
        .extracting(Input::value)
        .isEqualTo(closes(days));
  }

  @Test
  void daysWithoutTradesAndAFewBadBarsDoNotHideTheBar() throws IOException {
    List<String> rows = rows(days(new Random(4), 100, 0.5), "ochl", Locale.US);
    rows.set(10, START.plusDays(10) + ";0;1,000.00;0;0");
    rows.set(20, START.plusDays(20) + ";-;-;-;-");
    rows.set(30, START.plusDays(30) + ";990.00;1,010.00;1,000.00;980.00");

    assertThat(read("Tag;A;B;C;D", rows).said()).contains("values from 'B'");
  }

  @Test
  void opensOfZeroDoNotHideTheBar() throws IOException {
    List<Map<Character, Double>> days = days(new Random(8), 100, 0.5);
    List<String> rows =
        rows(days, "hlc", Locale.US).stream().map(row -> row.replaceFirst(";", ";0;")).toList();

    assertThat(read("Tag;A;B;C;D", rows).values()).isEqualTo(closes(days));
  }

  @ParameterizedTest
  @CsvSource({
    "sp500-yahoo.csv.gz, Date, Open High Low Close",
    "bp-minutes.csv.gz, date, open high low close"
  })
  void realBarsGiveTheirCloseUnderOtherNamesAndInAnyOrder(String file, String time, String names)
      throws IOException {
    List<String> times = SharedData.texts(file, time);
    List<List<String>> columns =
        Stream.of(names.split(" ")).map(name -> SharedData.texts(file, name)).toList();
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
    Random random = new Random(9);
    for (int i = 0; i < 8; i++) {
      Collections.shuffle(order, random);
      int start = times.size() / 2 + random.nextInt(times.size() / 2 - 500);
      List<String> rows =
          IntStream.range(start, start + 500)
              .mapToObj(
                  row ->
                      times.get(row)
                          + order.stream()
                              .map(part -> ";" + columns.get(part).get(row))
                              .collect(Collectors.joining()))
              .toList();
      String header =
          order.stream().map(part -> ";x" + part).collect(Collectors.joining("", "Tag", ""));

      assertThat(read(header, rows).said())
          .contains("values from 'x3'", "high is 'x1'", "low is 'x2'");
    }
  }

  @Test
  void twoBarsLeaveTheChoiceToTheUser() {
    List<String> one = rows(days(new Random(5), 60, 0.5), "ohlc", Locale.US);
    List<String> other = rows(days(new Random(60), 60, 0.5), "ohlc", Locale.US);
    List<String> rows =
        IntStream.range(0, 60).mapToObj(i -> one.get(i) + other.get(i).substring(10)).toList();

    assertThatThrownBy(() -> read("Tag;A1;H1;T1;E1;A2;H2;T2;E2", rows))
        .hasMessageContainingAll("open, high, low and close", "'E1', 'E2'", "--column");
  }

  @ParameterizedTest
  @CsvSource({"4, 60", "6, 30", "12, 100", "30, 80"})
  void sharesOfLikePricesStayAKeyEach(int shares, int count) throws IOException {
    Random random = new Random(6);
    for (int i = 0; i < 25; i++) {
      double[] prices = random.doubles(shares, 80, 120).toArray();
      List<String> rows = new ArrayList<>();
      for (int day = 0; day < count; day++) {
        double market = random.nextGaussian();
        Arrays.setAll(prices, n -> prices[n] * Math.exp(0.01 * (market + random.nextGaussian())));
        rows.add(
            START.plusDays(day)
                + DoubleStream.of(prices).mapToObj(p -> ";" + p).collect(Collectors.joining()));
      }
      String header =
          IntStream.range(0, shares)
              .mapToObj(n -> ";S" + n)
              .collect(Collectors.joining("", "Date", ""));

      assertThat(read(header, rows).samples()).hasSize(shares * count);
    }
  }

  @Test
  void maturitiesOfACurveStayAKeyEach() throws IOException {
    Random random = new Random(7);
    List<String> rows = new ArrayList<>();
    for (double price : closes(days(random, 200, 0.5))) {
      rows.add(
          START.plusDays(rows.size())
              + DoubleStream.of(0, 5, 5.5, 10)
                  .mapToObj(carry -> ";" + (price + carry + random.nextGaussian()))
                  .collect(Collectors.joining()));
    }

    assertThat(read("Date;M1;M2;M3;M4", rows).samples()).hasSize(800);
  }

  @Test
  void eachOfThousandsOfSeriesGetsItsOwnHighAndLow() throws IOException {
    StringBuilder header = new StringBuilder("Date");
    StringBuilder row = new StringBuilder("2024-05-01");
    for (int n = 1; n <= 1700; n++) {
      header.append(";S.%1$d.High;S.%1$d.Low;S.%1$d.Close".formatted(n));
      row.append(";%d;%d;%d".formatted(n + 2, n, n + 1));
    }
    Path file = Files.write(directory.resolve("in.csv"), List.of(header, row));

    assertThat(Reading.of(file, ColumnChoice.NONE.withNeedsOf(List.of(), false, true)).samples())
        .hasSize(1700)
        .allMatch(
            sample ->
                sample
                    .extras()
                    .equals(Map.of("high", sample.value() + 1, "low", sample.value() - 1)));
  }
}
