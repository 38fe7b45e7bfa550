package io.volstream.e2e.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.testing.Results;
import io.volstream.testing.Fits;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a risk manager looks for in a report: the market's own times, and what fails. */
class MarketReportTest extends InBrowser {
  private static final LocalDate CRASH = LocalDate.parse("1987-10-20");

  @Test
  void datesAreDatesAndTimesAreTheMarkets() throws IOException {
    String newYork = "--set profile.zone=America/New_York";
    assertCrashReads("1987-10-20", day -> day + " 00:00:00+09:00");
    assertCrashReads("1987-10-20", day -> day, "--set file.zone=Asia/Tokyo");
    assertCrashReads("1987-10-20", day -> day, "--set file.zone=UTC " + newYork);
    assertCrashReads("1987-10-20 09:30:00", day -> day + " 09:30", newYork);
    assertCrashReads("1987-10-20 09:30:00", day -> day + "T13:30:00Z", newYork);
    assertThat(browser.find("#series-hint").getText()).contains("in America/New_York");
    assertCrashReads(
        "1987-10-20 16:00:00",
        day -> day.atTime(16, 0).atZone(ZoneId.of("Europe/London")).toOffsetDateTime());
  }

  private void assertCrashReads(
      String shown, Function<LocalDate, Object> written, Object... settings) throws IOException {
    open(crash(written), settings);
    assertThat(browser.texts("#detections td")).startsWith(shown);
    assertThat(browser.find("#run-warnings").getText()).contains(" of " + shown + " is off");
    browser.find("#detections td button").click();
    browser.await("#series .u-legend .abscissa", shown);
    assertThat(browser.legend()).contains(shown + " Value -0.5");
  }

  /** Four hundred days, of which the 300th is the crash. */
  private Path crash(Function<LocalDate, Object> written) throws IOException {
    double[] values = Fits.simulate("", 400, 1);
    values[300] = -0.5;
    List<String> rows = new ArrayList<>(List.of("time,return"));
    for (int t = 0; t < values.length; t++) {
      rows.add(written.apply(CRASH.plusDays(t - 300)) + "," + values[t]);
    }
    return Files.write(directory.resolve("in.csv"), rows);
  }

  @Test
  void noPointOfBpSpansANightAndNightsTakeNoRoom() throws IOException {
    Results results =
        open(
            SharedData.file("bp-minutes.csv.gz"),
            "--set profile.zone=America/New_York --set refit.every=5000");

    JsonNode series = results.reportData("key0").get("series");
    assertThat(series.get("step").asInt()).isGreaterThan(1);
    assertThat(series.get("spans")).allMatch(span -> span.asLong() < 3_600_000);
    double[] places = browser.drawn("Local time", 0);
    assertThat(
            IntStream.range(1, places.length)
                .mapToDouble(at -> places[at] - places[at - 1])
                .max()
                .orElseThrow())
        .isLessThan(30 * 60_000);
    assertThat(browser.ticks()).contains("Apr", "Jul", "Oct");
    browser.assertFitsEveryScreen("report-minutes", List.of("series", "alarm"));
    // In winter and in summer alike.
    assertThat(browser.texts("#detections td button"))
        .allMatch(time -> time.substring(11).compareTo("09:30") > 0)
        .allMatch(time -> time.substring(11).compareTo("16:01") < 0);
  }

  @Test
  void worstTenDayYearsOfTheIndexAreNamedOnTheFirstScreen() throws IOException {
    open(SharedData.file("sp500-yahoo.csv.gz"), "--preset daily --set refit.every=250");

    assertThat(browser.texts("#years th"))
        .containsExactly("Year", "Samples", "1%", "2.5%", "1% over 10");
    assertThat(browser.texts("#years tr:has(td:last-child :is(.red, .yellow)) td:first-child"))
        .contains("1929", "1987", "2020")
        .hasSizeLessThan(25);
    assertThat(browser.texts("#failures li"))
        .anyMatch(line -> line.contains("1% over 10") && line.contains("1987"));
    assertThat(browser.find("#failures").getRect().y).isLessThan(300);
    browser.assertFitsEveryScreen("report-index", List.of("series", "alarm"));
  }

  @Test
  void pageSaysNothingFalseOfWhatWasNotAskedFor() throws IOException {
    Path dated = crash(day -> day);
    open(dated, "--set topics.detections=none --set topics.models=none");
    assertThat(browser.find("body").getText()).doesNotContain("None").contains("topic off");
    assertThat(browser.texts("#key-figures div")).doesNotContain("Detections0");

    open(dated, "--set topics.forecasts=none");
    assertThat(browser.find("#series-hint").getText()).startsWith("topics.forecasts is none");

    open(dated, "--set risk.horizons=10 --set risk.horizon-levels=0.01");
    assertThat(browser.find("body").getText()).doesNotContain("None", "No sample");
    assertThat(browser.texts("#years th")).endsWith("1% over 10");

    Files.write(
        dated, Files.readAllLines(dated).stream().map(row -> row.split(",", -1)[1]).toList());
    Results untimed = open(dated, "--set risk.levels=0.01");
    assertThat(browser.find("body").getText()).contains("Basel light").doesNotContain("1970");
    assertThat(untimed.summary().findValues("year")).isEmpty();
  }

  @Test
  void firstTapCountsOnAPhone() throws IOException {
    browser.resize(360);
    open(crash(day -> day), "--set detector.pfa=1e-6");
    int below = browser.find("#detections").getRect().y;

    browser.tap("#series .u-over", browser.firstDetection() + 9);
    browser.await("#series .u-legend", "1987-10-20");
    assertThat(browser.legend()).contains("Detection yes");
    assertThat(browser.find("#detections").getRect().y).isEqualTo(below);
    browser.tap("#detections td button", 20);
    browser.await("#zoom-out:not([hidden])", "Zoom out");
    browser.await("#series .pointed .u-legend", "1987-10-20");
  }
}
