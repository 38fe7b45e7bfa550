package io.volstream.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Wait;
import io.volstream.configuration.JobSettings;
import io.volstream.e2e.rig.Browser;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.ContributionsRow;
import io.volstream.row.ContributionsRow.Share;
import io.volstream.row.DetectionRow;
import io.volstream.row.DwellRow;
import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.Rejection;
import io.volstream.row.TrackRow;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dashboard in a browser, on records that come straight from the test. */
@Timeout(120)
class DashboardPageTest {
  private static final RecordEncoder ENCODER = new RecordEncoder(Format.AVRO);
  private static Browser browser;

  private Dashboard dashboard;

  /** Not before all, where a missing browser would not count as a skipped test. */
  @BeforeEach
  void start() throws IOException {
    dashboard = new Dashboard(Dashboard.LOOPBACK, 0);
    browser = browser == null ? new Browser() : browser;
    browser.resize(1280);
    browser.expectServerToFail();
  }

  @AfterEach
  void stop() {
    dashboard.close();
    if (browser != null) {
      browser.assertNoMessages();
    }
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void zoomAndFocusOutliveAnotherKeysAlarm() {
    for (int second = 0; second < 100; second++) {
      add(Forecasts.of("A", second, second == 50));
      add(Forecasts.of("B", second, false));
    }
    browser.open(dashboard.address());
    browser.await("#key", "A");
    browser.drag("#series .u-over", 100);
    List<Double> zoom = browser.placesInView("#series");
    assertThat(zoom.get(1) - zoom.get(0)).isLessThan(20_000);
    browser.run("[...document.querySelectorAll('nav a')].at(-1).focus()");

    add(Forecasts.of("A", 100, false));
    add(Forecasts.of("B", 100, true));
    browser.await("nav tbody tr:first-child a", "B");
    assertThat(browser.texts("#key")).containsExactly("A");
    assertThat(browser.placesInView("#series")).isEqualTo(zoom);
    assertThat(browser.focusedText()).isEqualTo("B");

    browser.find("#zoom-out").click();
    browser.await("#key", "B");
  }

  @Test
  void detectionsAreInOrderOfTimeAndTimesHaveDates() {
    add(detection("newest", 200_000));
    for (int second = 40; second > 0; second--) {
      add(detection("backlog", second));
    }
    add(detection("middle", 100_000));
    browser.open(dashboard.address());
    browser.await("#detections", "middle");

    assertThat(browser.texts("#detections td:nth-child(2)"))
        .hasSize(30)
        .startsWith("2024-01-03 07:33:20", "2024-01-02 03:46:40", "2024-01-01 00:00:40");
    assertThat(browser.texts("nav td")).startsWith("newest", "1", "2024-01-03 07:33:20");
  }

  @Test
  void floodOfLateSamplesHidesNoOtherReject() throws IOException {
    long written = Instant.parse("2024-05-06T07:08:09Z").toEpochMilli();
    Origin origin = new Origin("samples", 0, 7);
    for (byte[] message : List.of("{\"key\":\n <b>".getBytes(UTF_8), new byte[] {0, -1, 3})) {
      Rejection why = new Rejection("undecodable", "it is no sample");
      add(RejectRow.of(why, origin, message, true, new TreeMap<>()), written);
    }
    for (int second = 0; second < 300; second++) {
      add(Forecasts.of("A", second, second % 90 == 0));
    }
    for (int late = 1; late <= 40; late++) {
      Input sample = new Input("A", Forecasts.micros(late), 0.25, 0);
      add(RejectRow.of(new Rejection("late", "it is older than its key's clock"), origin, sample));
    }
    add(detection("A", 270));
    browser.open(dashboard.address());
    browser.await("#reasons", "late40");

    assertThat(browser.texts("#reasons div")).containsExactly("late40", "undecodable2");
    assertThat(browser.texts("#rejects td:nth-child(2)")).endsWith("2024-05-06 07:08:09");
    assertThat(browser.texts("#rejects td.excerpt"))
        .hasSize(5)
        .startsWith(
            "{\"key\":\"A\",\"time\":\"2024-01-01T00:00:40Z\",\"value\":0.25,\"imag\":0.0,\"extras\":{}}")
        .endsWith("00 ff 03 (hexadecimal)", "{\"key\": <b>");
    browser.find("#reasons button").click();
    browser.await("#rejects", "00:00:01Z");
    assertThat(browser.texts("#rejects td.excerpt")).hasSize(40);
    browser.assertFitsEveryScreen("dashboard-rejects");
  }

  @Test
  void bookShowsItsRiskMembersAndEventsOnTheMarketsClock(@TempDir Path directory)
      throws IOException {
    Path calendar =
        Files.writeString(
            directory.resolve("events.csv"),
            "key,time,event\nA,2023-10-20,earnings\nA,2024-01-30T21:00:00Z,earnings\n");
    dashboard.configure(
        JobSettings.of(
            Map.of(
                "events.file",
                calendar.toString(),
                "profile.zone",
                "America/New_York",
                "topics.models",
                "none")));
    Map<String, Double> risk =
        Map.of(
            "valueAtRisk_0.01", 0.0149,
            "expectedShortfall_0.01", 0.02,
            "breaches_0.01", 10.0,
            "valueAtRisk_0.025", 0.012,
            "breaches_0.025", 10.0,
            "valueAtRisk_0.01_10", 0.05,
            "annualVolatility", 0.195,
            "missing", 1.0);
    for (int minute = 0; minute < 300; minute++) {
      add(Forecasts.of("book", 60 * minute, minute == 20, risk));
      add(Forecasts.of("A", 60 * minute, false));
    }
    add(Forecasts.of("<b>", 600, false));
    add(
        new ContributionsRow(
            "book",
            Forecasts.micros(60 * 299),
            300,
            new TreeMap<>(),
            List.of(
                new Share("<b>", -500, 0.003075, 0.4, 120),
                new Share("A", 1000, 0.009225, 0.9, -800))));
    browser.open(dashboard.address());
    browser.await("#key-figures", "Breaches");

    int[] breaches =
        IntStream.range(1, 300)
            .filter(minute -> Forecasts.of("", 60 * minute, minute == 20).value() < -0.0149)
            .toArray();
    assertThat(browser.texts("#key-figures div"))
        .startsWith(
            "Next volatility0.0123over 1 min", "Annual0.195", "1% value at risk0.0149over 1 min")
        .contains("Last alarm2023-12-31 19:20:00");
    assertThat(browser.texts("#key-figures div").get(3))
        .startsWith(
            "Breaches10 in 250, redlast 2023-12-31 %d:%02d"
                .formatted(
                    19 + breaches[breaches.length - 1] / 60, breaches[breaches.length - 1] % 60));
    double[] rings = browser.drawn("Breach", 0);
    assertThat(IntStream.range(0, 300).filter(at -> !Double.isNaN(rings[at])).toArray())
        .isEqualTo(breaches);
    assertThat(browser.texts("#risks tbody tr"))
        .containsExactly(
            "1%1 min0.01490.0210 in 250, red",
            "2.5%1 min0.012–10 in 250, green", "1%10 samples0.05––");
    assertThat(browser.find("#failures").getText()).startsWith("The book goes on without <b>.");
    assertThat(browser.texts("#members tbody tr"))
        .containsExactly(
            "<b>silent since 2023-12-31 19:10:00-50025%0.4120–",
            "A100075%0.9-800earnings, 2024-01-30 16:00:00");
    assertThat(browser.texts("#totals div")).contains("Model updatestopic off");
    browser.assertFitsEveryScreen("dashboard-book");
    browser.choose("A");
    browser.await("#key-figures", "Next eventearnings2024-01-30 16:00:00");
    assertThat(browser.find("#failures").isDisplayed()).isFalse();
  }

  @Test
  void listSortsAndHoldsStillAndFiguresCanBeCopied() {
    add(Forecasts.of("A", 1, false, Map.of("valueAtRisk_0.01", 0.02, "breaches_0.01", 7.0)));
    add(Forecasts.of("B", 1, false));
    add(Forecasts.of("C", 1, false, Map.of("valueAtRisk_0.01", 0.03, "breaches_0.01", 1.0)));
    browser.open(dashboard.address());
    browser.await("nav", "VaR");
    browser.find("nav [data-label=VaR] button").click();
    awaitKeys("C", "A", "B");
    browser.find("nav [data-label=Breaches] button").click();
    awaitKeys("A", "C", "B");
    assertThat(browser.texts("nav .yellow")).containsExactly("7");

    browser.hover("nav tbody tr");
    browser.run("getSelection().selectAllChildren(document.querySelector('#key-figures dd'))");
    add(Forecasts.of("C", 2, true, Map.of("valueAtRisk_0.01", 0.03, "breaches_0.01", 12.0)));
    browser.await("nav .red", "12");
    assertThat(browser.texts("nav a")).containsExactly("A", "C", "B");
    assertThat(browser.<String>run("return getSelection().toString()")).isEqualTo("0.0123");
    assertThat(browser.texts("#key")).containsExactly("A");
    browser.hover("h1");
    awaitKeys("C", "A", "B");
  }

  private static void awaitKeys(String... keys) {
    Wait.forEvent("the order of the keys")
        .until(() -> browser.texts("nav a"), List.of(keys)::equals);
  }

  @Test
  void sampleFromTheFarFutureTakesTheRoomOfAnyOther() {
    int future = 66 * 365 * 86_400;
    for (int second = 0; second < 100; second++) {
      add(
          Forecasts.of("A", second == 50 ? future : second, second == 50),
          Forecasts.micros(second) / 1000);
    }
    add(detection("B", 99), Forecasts.micros(99) / 1000);
    browser.open(dashboard.address() + "#key=A");
    browser.await("#series-hint", "The last 100");

    double[] places = browser.drawn("Time (UTC)", 0);
    assertThat(IntStream.range(1, 100).mapToDouble(at -> places[at] - places[at - 1]))
        .containsOnly(1000.0);
    assertThat(browser.ticks()).anyMatch(tick -> tick.startsWith("00:01:"));
    assertThat(browser.texts("nav a")).containsExactly("B", "A");
  }

  @Test
  void radarHasItsTracksAndNoZoomBlanksAChart() throws IOException {
    Extras none = Extras.of(new TreeMap<>());
    for (int second = 0; second < 3000; second++) {
      add(Forecasts.of("r/0001", second, second == 2900));
      for (int cell = 0; cell < 3 && second % 100 == 0; cell++) {
        add(
            new DwellRow(
                "r/000" + cell,
                Forecasts.micros(second),
                second / 100 + 1,
                1 + cell % 2 * 2,
                2,
                cell == 1,
                20,
                none));
      }
    }
    Extras figures = Extras.of(new TreeMap<>(Map.of("range", 108.0, "speed", 3.0)));
    add(new TrackRow("r", 1, Forecasts.micros(2800), "started", 2, 20, 0.6, figures));
    add(new TrackRow("r", 1, Forecasts.micros(2900), "held", 1, 20, 1, figures));
    add(new TrackRow("r", 2, Forecasts.micros(2900), "ended", 0, -5, 0, none));
    browser.open(dashboard.address());
    browser.await("#tracks", "ended");

    assertThat(browser.texts("#tracks tbody tr"))
        .containsExactly(
            "1, heldr/00012024-01-01 00:48:20+201083", "2, endedr/00002024-01-01 00:48:20-5––");
    browser.assertFitsEveryScreen("dashboard-radar");
    for (String zoomed : List.of("#series", "#statistic")) {
      browser.hover(zoomed + " .u-over");
      browser.drag(zoomed + " .u-over", 60);
      assertThat(browser.pixels("#series", "series")).as(zoomed).isGreaterThan(300);
      assertThat(browser.pixels("#range", "alarm")).as(zoomed).isGreaterThan(300);
      assertThat(browser.pixels("#statistic", "threshold")).as(zoomed).isGreaterThan(300);
      browser.find("#zoom-out").click();
    }
  }

  @ParameterizedTest
  @CsvSource({"true, The demo has ended", "false, cannot be reached"})
  void pageOutlivesItsServerAndItsFiguresGoOnAgeing(boolean demo, String notice) {
    if (demo) {
      dashboard.beginDemo();
    }
    add(Forecasts.of("A", 1, false), System.currentTimeMillis() - 60_000);
    browser.open(dashboard.address());
    browser.await("#key-figures", " s ago");

    dashboard.close();
    browser.await("#problems", notice);
    assertThat(browser.texts("#problems").get(0))
        .containsPattern("Since 20\\S+ \\S+ UTC, \\d+ s ago");
    String age = browser.texts("nav td:last-child").get(0);
    assertThat(Integer.parseInt(age.replace(" s", ""))).isGreaterThanOrEqualTo(60);
    Wait.forEvent("a higher age").until(() -> !browser.texts("nav td:last-child").contains(age));
    assertThat(browser.texts("#totals dd + dd, #key-figures div:nth-child(2) dd + dd"))
        .hasSize(2)
        .allMatch(text -> text.matches("(written )?\\d+ s ago") && !text.contains(age));
  }

  private static DetectionRow detection(String key, int second) {
    ForecastRow forecast = Forecasts.of(key, second, true);
    return DetectionRow.of(forecast, forecast.value() / forecast.volatility(), 1);
  }

  private void add(OutputRow row) {
    add(row, System.currentTimeMillis());
  }

  private void add(OutputRow row, long written) {
    dashboard.add(OutputKind.of(row), ENCODER.row(row), written);
  }
}
