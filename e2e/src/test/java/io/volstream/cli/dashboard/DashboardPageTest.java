package io.volstream.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Wait;
import io.volstream.e2e.rig.Browser;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.DetectionRow;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.Rejection;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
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
    browser.assertFitsEveryScreen("dashboard-rejects");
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
    assertThat(browser.texts("#totals dd + dd, #key-figures dd + dd"))
        .hasSize(2)
        .allMatch(text -> text.matches("\\d+ s ago") && !text.startsWith(age));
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
