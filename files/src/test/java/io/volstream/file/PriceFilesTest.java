package io.volstream.file;

import static io.volstream.file.Quote.DAILY;
import static io.volstream.file.Quote.INTRADAY;
import static io.volstream.file.Quote.lines;
import static io.volstream.file.Quote.newestFirst;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.volstream.pipeline.sample.InputKind;
import io.volstream.row.Input;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One series of prices, saved in many ways, always gives that series. */
class PriceFilesTest {
  private static final String ROW = "{yyyy-MM-dd},{p}";
  private static final String BAR = "{open},{high},{low},{p}";
  private static final String CLEAN = "Date,Close\n" + lines(DAILY, ROW);

  @TempDir Path directory;

  private static Arguments daily(String name, String header, String row) {
    return arguments(name, header + lines(DAILY, row), DAILY, "series");
  }

  private static Arguments intraday(String name, String header, String row) {
    return arguments(name, header + lines(INTRADAY, row), INTRADAY, "series");
  }

  private static Arguments whole(String name, String text) {
    return arguments(name, text, DAILY, "series");
  }

  private static Arguments keyed(String name, String header, String row) {
    return arguments(name, header + lines(DAILY, row), DAILY, "ACME");
  }

  static Stream<Arguments> spellings() {
    return Stream.of(
        daily("semicolons", "Date;Close\n", "{yyyy-MM-dd};{p}"),
        daily("tabs", "Date\tClose\n", "{yyyy-MM-dd}\t{p}"),
        daily("bars", "Date|Close\n", "{yyyy-MM-dd}|{p}"),
        daily("blanks", "Date         Close\n", "  {yyyy-MM-dd} \t {p} "),
        intraday("blanks in the time", "time price\n", "{yyyy-MM-dd HH:mm:ss} {p}"),
        daily("blanks and decimal commas", "Date Close\n", "{yyyy-MM-dd} {1000,00}"),
        daily("NumPy's header", "# time price\n", "{epoch} {p}"),
        daily("R's row names", "\"Close\"\n", "\"{yyyy-MM-dd}\" {p}"),
        daily("pandas' index without a name", ",Close\n", ROW),
        daily("German", "sep=;\nDatum;Schlusskurs\n", "{dd.MM.yyyy};{1.000,00} €"),
        daily("French", "Date;Dernier\n", "{dd/MM/yyyy};{1 000,00}"),
        daily("Swiss", "Date;Close\n", "{d.M.yy};CHF {1'000.00}"),
        daily("quoted thousands", "Date,Close\n", "{yyyy-MM-dd},\"${1,000.00}\""),
        daily("quoted decimal commas", "Date,Close\n", "{yyyy-MM-dd},\"{1.000,00}\""),
        daily("capitals", "DATE,CLOSING_PRICE\n", ROW),
        daily("empty columns", ",Date,Close,,\n", "," + ROW + ",,"),
        daily("remarks in some rows", "Date,Close,Remark\n", ROW),
        daily("no header", "", ROW),
        daily("a title and no header", "Acme's prices\n\n", ROW),
        daily("titles", "Acme, Inc.\nExported,2020-06-01\nRows,90\n\nDate,Close\n", ROW),
        daily("details like a header", "Close,101.5\nPrice,USD\nDate,ACME\n", ROW),
        daily(
            "a long preamble",
            "# gain = 3, set by hand\n".repeat(130) + "Date;Close\n",
            "{yyyy-MM-dd};{p}"),
        daily("a future", "Date,Dec 2020\n", ROW),
        daily("turnover", "Date,Open,High,Low,Close,Value\n", "{yyyy-MM-dd}," + BAR + ",5000"),
        daily("dashes for units", "Date,Close\n,-\n", ROW),
        whole("dividends", CLEAN.replace("2020-04-01", "2020-04-01,0.23 Dividend\n2020-04-01")),
        daily("units", "Date,Close\n(day),(USD)\n", ROW),
        whole("Windows", "\uFEFF" + CLEAN.replace("\n", "\r\n")),
        whole("empty rows", CLEAN.replace("\n", "\n,\n  \n")),
        whole("notes", CLEAN + "\nTotal,90123.4\nSource: Acme, 2020\n\"All rights\nreserved\"\n"),
        whole("newest first", "Date,Close\n" + lines(newestFirst(DAILY), ROW)),
        whole("joined files", CLEAN.replace("2020-04-01", "Date,Close\n# April\n2020-04-01")),
        keyed("no header, with keys", "", "ACME," + ROW),
        keyed("other names", "Ticker,AdjClose,TradeDate\n", "ACME,{p},{yyyyMMdd}"));
  }

  static Stream<Arguments> times() {
    return Stream.concat(
        Stream.of(
                "{dd/MM/yyyy}",
                "{M/d/yyyy}",
                "{M/d/yy}",
                "{dd-MM-yyyy}",
                "{yyyy/M/d}",
                "{yyyyMMdd}",
                "{d MMM yyyy}",
                "{dd-MMM-yy}",
                "{ddMMMyyyy}",
                "\"{MMM d, yyyy}\"",
                "\"{EEEE, MMMM d, yyyy}\"",
                "{German}",
                "{yyyy年M月d日}",
                "{serial}")
            .map(time -> daily(time, "Date,Close\n", time + ",{p}")),
        Stream.of(
                "{yyyy-MM-dd'T'HH:mm}",
                "{yyyy-MM-dd'T'HH:mm:ss}Z",
                "{yyyy-MM-dd HH:mm:ss.SSS}+00:00",
                "{yyyy-MM-dd HH:mm:ss} UTC",
                "{M/d/yyyy h:mm:ss a}",
                "{dd.MM.yyyy HH:mm:ss.SSS} GMT+0000",
                "{yyyyMMdd'T'HHmmss}Z",
                "{yyyyMMdd HHmmss}",
                "{yyyyMMddHHmm}",
                "{EEE MMM d HH:mm:ss} UTC {yyyy}",
                "{epoch}",
                "{epoch}.0",
                "{epoch}000",
                "{epoch}000000",
                "{epoch}000000000")
            .map(time -> intraday(time, "timestamp,price\n", time + ",{p}")));
  }

  static Stream<Arguments> vendors() {
    String tabbed = BAR.replace(',', '\t');
    String klines = "{epoch}000," + BAR + ",539.23,{epoch}999,2240.39,13,401.82,1669.98,0";
    return Stream.of(
        daily(
            "Yahoo",
            "Date,Open,High,Low,Close,Adj Close,Volume\n",
            "{yyyy-MM-dd},{open},{high},{low},{high},{p},1200"),
        keyed(
            "yfinance",
            "Price,Close,High,Low,Open,Volume\nTicker,ACME,ACME,ACME,ACME,ACME\nDate,,,,,\n",
            ROW + ",{high},{low},{open},0"),
        keyed(
            "yfinance by ticker",
            "Ticker,ACME,ACME\nPrice,Open,Close\nDate,,\n",
            "{yyyy-MM-dd},{open},{p}"),
        keyed("yfinance, one field", "Price,Close\nTicker,ACME\nDate,\n", ROW),
        daily(
            "Stooq",
            "Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen\n",
            "{yyyy-MM-dd}," + BAR + ",7"),
        keyed(
            "Stooq in bulk",
            "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>\n",
            "ACME,D,{yyyyMMdd},000000," + BAR + ",4937,0"),
        intraday("Stooq's hours", "<PER>,<DATE>,<TIME>,<CLOSE>\n", "60,{yyyyMMdd},{Hmmss},{p}"),
        daily("FRED", "observation_date,SP500\n2020-03-01,\n", ROW),
        daily("FRED of old", "DATE,DEXJPUS\n2020-03-01,.\n", ROW),
        whole(
            "Nasdaq",
            "Date,Close/Last,Volume,Open,High,Low\n"
                + lines(newestFirst(DAILY), "{MM/dd/yyyy},${p},N/A,${open},${high},${low}")),
        whole(
            "Investing.com",
            "\uFEFF\"Date\",\"Price\",\"Open\",\"High\",\"Low\",\"Vol.\",\"Change %\"\n"
                + lines(
                    newestFirst(DAILY),
                    "\"{MM/dd/yyyy}\",\"{1,000.00}\",\"{open}\",\"{high}\",\"{low}\",\"32.94M\",\"-0.29%\"")),
        intraday("Binance klines", "", klines),
        intraday(
            "Binance futures",
            "open_time,open,high,low,close,volume,close_time,quote_volume,count,taker_buy_volume,taker_buy_quote_volume,ignore\n",
            klines),
        intraday("Binance trades", "", "{epoch},{p},5.69,101.29,{epoch}000000,True,True"),
        intraday(
            "Binance aggregated trades", "", "26129,{p},4.7,27781,27781,{epoch}000,False,True"),
        intraday(
            "Binance trades with a header",
            "id,price,qty,quote_qty,time,is_buyer_maker\n",
            "{epoch},{p},5.69,101.29,{epoch}000,true"),
        intraday("MetaTrader 4", "", "{yyyy.MM.dd},{HH:mm}," + BAR + ",31"),
        intraday(
            "MetaTrader 5",
            "<DATE>\t<TIME>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD>\n",
            "{yyyy.MM.dd}\t{HH:mm:ss}\t" + tabbed + "\t31\t0\t2"),
        intraday(
            "MetaTrader 5 ticks",
            "<DATE>\t<TIME>\t<BID>\t<ASK>\t<LAST>\t<VOLUME>\t<FLAGS>\n",
            "{yyyy.MM.dd}\t{HH:mm:ss.SSS}\t{p}\t{high}\t\t\t6"),
        intraday("a clock before its date", "Time,Date,Last\n", "{h:mm a},{M/d/yyyy},{p}"),
        daily("year, month and day", "year,month,day,price\n", "{yyyy},{M},{d},{p}"),
        keyed(
            "JSON lines",
            "// exported\n",
            "{\"symbol\":\"ACME\",\"tags\":[1],\"time\":{epoch}000,\"price\":\"{p}\"}"),
        whole(
            "a JSON array",
            "[" + lines(DAILY, "{\"date\":\"{yyyy-MM-dd}\",\"close\":{p}},") + "]"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"spellings", "times", "vendors"})
  void givesTheCleanSeries(String name, String text, List<Quote> quotes, String key)
      throws IOException {
    assertGives(Files.writeString(directory.resolve("in.csv"), text), quotes, key);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void otherEncodingsGiveTheSameKey(String encoding) throws IOException {
    String text = "Symbol\tDate\tClose\r\n" + lines(DAILY, "Société\t{yyyy-MM-dd}\t€{p}\r");

    assertGives(
        Files.write(directory.resolve("in.txt"), text.getBytes(encoding)), DAILY, "Société");
  }

  @Test
  void zipOfOneFileIsUnpacked() throws IOException {
    Path file = directory.resolve("in.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("README.txt"));
      zip.putNextEntry(new ZipEntry("daily.csv"));
      zip.write(CLEAN.getBytes(UTF_8));
    }

    assertGives(file, DAILY, "series");
  }

  @Test
  void workbookGivesItsFirstTableOrTheSheetThatIsNamed() throws IOException {
    Path file = directory.resolve("in.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      workbook.newWorksheet("About").value(0, 0, "Prices of Acme");
      fill(workbook.newWorksheet("Daily"), newestFirst(DAILY), "d-mmm-yy");
      fill(workbook.newWorksheet("Hours"), INTRADAY, "yyyy-mm-dd hh:mm");
    }

    assertGives(file, DAILY, "series");
    assertThat(Reading.of(file, "file.sheet=Hours").samples())
        .isEqualTo(Quote.samples(INTRADAY, "series"));
    assertThatThrownBy(() -> Reading.of(file, "file.sheet=Weekly"))
        .hasMessageContainingAll("no sheet is named 'Weekly'", "'About', 'Daily', 'Hours'");
  }

  private static void fill(Worksheet sheet, List<Quote> quotes, String format) {
    sheet.value(0, 1, "A title");
    sheet.value(2, 1, "Date");
    sheet.value(2, 2, "Close");
    for (int i = 0; i < quotes.size(); i++) {
      sheet.value(3 + i, 1, quotes.get(i).time());
      sheet.style(3 + i, 1).format(format).set();
      sheet.value(3 + i, 2, quotes.get(i).price());
      sheet.style(3 + i, 2).format("[Red]#,##0.0 \"USD\"").set();
    }
    sheet.value(4 + quotes.size(), 1, "Source: Acme");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,LOW,KEY\n>{yyyy-MM-dd},{p},{p}",
        "Price,Close,Close,Volume,Volume\nTicker,LOW,KEY,LOW,KEY\nDate,,,,\n>{yyyy-MM-dd},{p},{p},1,2",
        "Ticker,LOW,,KEY,\nPrice,Open,Close,Open,Close\nDate,,,,\n>{yyyy-MM-dd},1,{p},2,{p}",
        "Date,Company,Close\n>{yyyy-MM-dd},LOW,{p}\n{yyyy-MM-dd},KEY,{p}",
        "Date,Share,Close\n>{yyyy-MM-dd},LOW,{p}\n{yyyy-MM-dd},KEY,{p}"
      })
  void severalSeriesGiveEachKeyItsOwnInEitherOrder(String layout) throws IOException {
    String[] parts = layout.split(">");
    for (List<Quote> rows : List.of(DAILY, newestFirst(DAILY))) {
      Reading reading =
          Reading.of(
              Files.writeString(directory.resolve("in.csv"), parts[0] + lines(rows, parts[1])));

      assertThat(reading.samples().stream().collect(Collectors.groupingBy(Input::key)))
          .isEqualTo(
              Map.of("LOW", Quote.samples(DAILY, "LOW"), "KEY", Quote.samples(DAILY, "KEY")));
      assertThat(reading.kind()).isEqualTo(InputKind.PRICES);
    }
  }

  /** Habits that were each tested alone, in seeded mixtures. */
  @Test
  void habitsCanBeMixed() throws IOException {
    Random random = new Random(9);
    for (int i = 0; i < 150; i++) {
      String separator = pick(random, ",", ";", "\t", "|");
      String quote = separator.equals(",") ? "\"" : pick(random, "", "\"");
      List<String> columns =
          Arrays.asList(
              pick(random, "Date", "TIME", "timestamp")
                  + ">"
                  + pick(
                      random,
                      "{yyyy-MM-dd}",
                      "{dd.MM.yyyy}",
                      "{M/d/yy}",
                      "{MMM d, yyyy}",
                      "{yyyyMMdd}",
                      "{epoch}"),
              pick(random, "Close", "price", "Adj. Close")
                  + ">"
                  + pick(random, "{p}", "${1,000.00}", "{1.000,00} €", "{1 000,00}"),
              pick(random, "Volume>1200", "Remark>as of 4 pm", "Open>N/A"));
      Collections.shuffle(columns, random);
      IntFunction<String> part =
          n ->
              columns.stream()
                  .map(column -> quote + column.split(">")[n] + quote)
                  .collect(Collectors.joining(separator));
      String text =
          pick(random, "", "Acme, 2020; daily\n\n")
              + part.apply(0)
              + "\n"
              + lines(random.nextBoolean() ? DAILY : newestFirst(DAILY), part.apply(1))
              + pick(random, "", "Downloaded on 1 June 2020\n");
      Path file =
          Files.writeString(
              directory.resolve("in.csv"),
              text,
              random.nextBoolean() ? UTF_8 : StandardCharsets.UTF_16);

      assertThat(Reading.of(file).samples()).as(text).isEqualTo(Quote.samples(DAILY, "series"));
    }
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static void assertGives(Path file, List<Quote> quotes, String key) throws IOException {
    Reading reading = Reading.of(file);
    assertThat(reading.samples()).as(reading.said()).isEqualTo(Quote.samples(quotes, key));
    assertThat(reading.kind()).isEqualTo(InputKind.PRICES);
  }
}
