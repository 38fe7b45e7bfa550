package io.volstream.e2e.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.Browser;
import io.volstream.testing.Fits;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The report in a browser, opened as a file. */
class ReportPageTest extends InBrowser {
  @ParameterizedTest
  @CsvSource({"returns, Value", "prices, Log return", "iq, Distance from the mean"})
  void everyKindOfSeriesIsDrawn(String kind, String label) throws Exception {
    Results results =
        simulated("--samples 2000", "--set detector.pfa=0.01 --set input.kind=" + kind);

    assertThat(browser.texts("#series .u-label")).contains(label);
    assertThat(browser.texts("#price canvas")).hasSize(kind.equals("prices") ? 1 : 0);
    assertThat(browser.texts("#parameters h4")).containsExactly("alpha1", "beta1", "nu", "omega");
    assertThat(browser.pixels("#parameters", "accent")).isGreaterThan(100);
    assertThat(browser.pixels("#qq", "accent")).isGreaterThan(100);
    assertThat(browser.texts("#detections tbody tr"))
        .hasSizeGreaterThan(10)
        .hasSize(results.summary().at("/keys/S1/detections").asInt());
    assertThat(Double.parseDouble(browser.texts("#losses td").get(1)))
        .isCloseTo(results.summary().at("/keys/S1/scores/qlike/model").asDouble(), within(1e-4));
    browser.assertFitsEveryScreen("report-" + kind);
  }

  @Test
  void riskTestsAndWarningsAreShown() throws Exception {
    JsonNode scores =
        simulated(
                "--samples 2000",
                "--set risk.levels=0.01 --set risk.horizons=10 --set risk.horizon-levels=0.01 --set model.measure=rv")
            .summary()
            .at("/keys/S1/scores");
    JsonNode light = scores.at("/valueAtRisk_0.01/trafficLight");

    assertThat(browser.texts("#shortfall td"))
        .contains(
            "1% over 10",
            light.get("zone").asText() + ": " + light.get("breaches") + " in the last 250");
    assertThat(browser.texts("#years td"))
        .startsWith(
            "2024",
            "1,749",
            scores.at("/valueAtRisk_0.01/count")
                + " "
                + scores.at("/valueAtRisk_0.01/byYear/0/zone").asText());
    assertThat(browser.find("#warning-card").isDisplayed()).isFalse();
    browser.assertFitsEveryScreen("report-risk");

    open(directory.resolve("in.csv"), "--set input.adjustment=<b>");
    assertThat(browser.texts("#run-warnings li")).singleElement().asString().contains("'<b>'");
    assertThat(browser.find("#risk-card").isDisplayed()).isFalse();
  }

  @Test
  void draggingZoomsIn() throws Exception {
    simulated("--samples 2000", "--set detector.pfa=0.05");
    long all = browser.pixels("#series", "alarm");
    browser.drag("#series .u-over", 100);
    assertThat(browser.pixels("#series", "alarm")).isBetween(1L, all / 3);
  }

  @Test
  void dowFileIsDrawnWholeAndItsFailingStocksCanBeFound() throws Exception {
    Results results = open(SharedData.file("dow30-returns.csv.gz"), "--set input.kind=returns");
    JsonNode keys = results.summary().get("keys");

    browser.choose("MRK");
    assertThat(browser.drawn("Value", 0)).hasSize(keys.at("/MRK/forecasts").asInt());
    assertDetectionsAreTrue(results, "MRK");
    browser.find("#detections td button").click();
    browser.await("#series .u-legend", "2004-09-30");
    assertThat(browser.legend()).contains("2004-09-30 Value -0.3119", "Detection yes");
    assertThat(spanInView()).isLessThan(Duration.ofDays(130).toMillis());
    browser.assertFitsEveryScreen("report-dow");

    Map<String, ToDoubleFunction<JsonNode>> worstFirst =
        Map.of(
            "Rate p", scores -> scores.at("/valueAtRisk_0.01/kupiec").asDouble(),
            "Indep. p",
                scores -> scores.at("/valueAtRisk_0.01/christoffersenIndependence").asDouble(),
            "Loss",
                scores ->
                    scores.at("/qlike/ewma").asDouble() - scores.at("/qlike/model").asDouble());
    worstFirst.forEach(
        (label, figure) -> {
          Comparator<String> order =
              Comparator.comparingDouble(key -> figure.applyAsDouble(keys.get(key).get("scores")));
          String head = "nav th[data-label='" + label + "'] button";
          browser.find(head).click();
          assertThat(browser.texts("nav a")).hasSize(30).isSortedAccordingTo(order);
          browser.press(Keys.ENTER);
          assertThat(browser.texts("nav a")).isSortedAccordingTo(order.reversed());
          assertThat(browser.focusedText()).isEqualTo(label);
        });
    assertThat(browser.texts("nav tr:has([data-label='Indep. p'] mark) a"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            keys.propertyStream()
                .filter(
                    key ->
                        worstFirst.get("Indep. p").applyAsDouble(key.getValue().get("scores"))
                            < 0.05)
                .map(Map.Entry::getKey)
                .toList());

    browser.choose("HD");
    assertThat(DoubleStream.of(browser.drawn("Breach", 0)).filter(Double::isFinite))
        .hasSize(keys.at("/HD/scores/valueAtRisk_0.01/count").asInt());
  }

  @Test
  void thinnedSeriesKeepsItsDetectionsExactAndNamesItsSpans() throws Exception {
    Results results =
        simulated("--keys 1 --samples 70000", "--set refit.every=0 --set detector.pfa=0.002");

    assertThat(browser.find("#series-hint").getText()).contains("spans up to 4 samples");
    assertDetectionsAreTrue(results, "S1");
    assertThat(browser.texts("#detections tbody tr")).hasSize(100);
    browser.find("#all-detections").click();
    browser.find("#detections th button").click();
    assertThat(browser.texts("#detections td button"))
        .isEqualTo(
            results.column("detections.csv", "time").stream()
                .map(time -> time.replace('T', ' ').replace("Z", ""))
                .toList());

    browser.run(
        "setZoom({timeline: new Timeline({pauses: []}), min: Date.parse(arguments[0]), max: Date.parse(arguments[1])})",
        "2024-01-01T00:00:31Z",
        "2024-01-01T00:00:52Z");
    browser.hover("#series .u-over");
    assertThat(browser.legend()).contains("2024-01-01 00:00:40 to 2024-01-01 00:00:43");
  }

  /** Each is drawn at its time in detections.csv, and beyond its own threshold. */
  private void assertDetectionsAreTrue(Results results, String key) throws IOException {
    double[] times = browser.drawn("Value", -1);
    double[] marks = browser.drawn("Detection", 0);
    double[] upper = browser.drawn("Threshold", 0);
    int[] points = IntStream.range(0, marks.length).filter(i -> !Double.isNaN(marks[i])).toArray();
    List<String> keys = results.column("detections.csv", "key");
    int[] rows = IntStream.range(0, keys.size()).filter(i -> keys.get(i).equals(key)).toArray();
    List<String> trueTimes = results.column("detections.csv", "time");
    List<String> thresholds = results.column("detections.csv", "threshold");
    assertThat(points).isNotEmpty().hasSameSizeAs(rows);
    for (int i = 0; i < rows.length; i++) {
      assertThat(Instant.ofEpochMilli((long) times[points[i]])).isEqualTo(trueTimes.get(rows[i]));
      assertThat(upper[points[i]])
          .isCloseTo(Double.parseDouble(thresholds.get(rows[i])), withinPercentage(1e-5))
          .isLessThan(Math.abs(marks[points[i]]));
    }
  }

  @ParameterizedTest
  @CsvSource({"student-t, zero", "skew-t, ar"})
  void valueAtRiskIsDrawnWhetherOrNotItIsPublished(String law, String mean) throws Exception {
    String model =
        "--set risk.method=model --set model.distribution=" + law + " --set model.mean=" + mean;
    simulated("--keys 1 --samples 1000", model);
    double[] derived = browser.drawn("1% value at risk", 0);
    Results results = open(directory.resolve("in.csv"), model + " --set risk.levels=0.01");
    double[] drawn = browser.drawn("1% value at risk", 0);
    double[] breaches = browser.drawn("Breach", 0);
    double[] published = results.numbers("valueAtRisk_0.01");
    double[] values = results.numbers("value");

    assertThat(List.of(drawn[249], derived[249])).containsOnly(Double.NaN);
    for (int t = 251; t < values.length; t++) {
      assertThat(drawn[t]).isCloseTo(-published[t - 1], withinPercentage(0.01));
      assertThat(derived[t]).isCloseTo(-published[t - 1], withinPercentage(0.2));
      assertThat(Double.isFinite(breaches[t])).isEqualTo(values[t] < -published[t - 1]);
    }
    assertThat(browser.pixels("#series", "risk")).isGreaterThan(100);
    assertThat(browser.pixels("#series", "breach")).isGreaterThan(20);
  }

  @Test
  void keyThatTheReportLacksShowsNoOther() {
    Results results = simulated("--samples 300", "--set window.min=100");
    browser.open(results.report().toUri() + "#key=AAPL");

    browser.await("#key", "AAPL");
    assertThat(browser.find("#main").getText())
        .contains("no such key")
        .doesNotContain("S1", "QLIKE");
    assertThat(browser.texts("canvas, [aria-current]")).isEmpty();
    browser.find("nav a").sendKeys(Keys.ENTER);
    browser.await("#key", "S1");
    assertThat(browser.pixels("#series", "series")).isGreaterThan(100);
    assertThat(browser.focusedText()).isEqualTo("S1");
  }

  @Test
  void hoveringGivesTheVolatilityAndTheParameters() throws Exception {
    Results results = simulated("--keys 1 --samples 1000", "--set model.mean=constant");
    List<String> times = results.column("forecasts.csv", "time");

    browser.hover("#series .u-over");
    Matcher legend =
        Pattern.compile("(\\S+) (\\S+) Value .* volatility (\\S+) ± (\\S+)")
            .matcher(browser.legend());
    assertThat(legend.find()).as(browser.legend()).isTrue();
    int row = times.indexOf(legend.group(1) + "T" + legend.group(2) + "Z");
    assertThat(Double.parseDouble(legend.group(3)))
        .isCloseTo(results.numbers("mean")[row], within(1e-5));
    assertThat(Double.parseDouble(legend.group(4)))
        .isCloseTo(results.numbers("volatility")[row], withinPercentage(0.01));

    browser.hover("#parameters .u-over");
    String[] shown = browser.find("#parameters .u-legend").getText().split("\\s+");
    String update =
        results.lines("models.jsonl").stream()
            .filter(line -> line.contains(shown[0] + "T" + shown[1] + "Z"))
            .findFirst()
            .orElseThrow();
    assertThat(Double.parseDouble(shown[2]))
        .isCloseTo(
            new ObjectMapper().readTree(update).at("/parameters/alpha1").asDouble(),
            withinPercentage(0.01));
  }

  @Test
  void axisHasRoomForItsLongestLabel() throws Exception {
    List<String> rows = new ArrayList<>();
    double[] values = Fits.simulate("", 300, 1);
    for (int t = 0; t < values.length; t++) {
      rows.add("A," + Instant.ofEpochSecond(t) + "," + (values[t] - 12_345.678));
    }
    open(rows);

    Map<String, Number> leftEdges =
        browser.run(
            """
            const edges = {};
            CanvasRenderingContext2D.prototype.fillText = function(text, x) {
              if (this.textAlign === 'right') edges[text] = x - this.measureText(text).width;
            };
            timePlots.forEach((plot) => plot.redraw());
            return Promise.resolve().then(() => edges);""");
    assertThat(leftEdges.keySet()).anyMatch(label -> label.matches("-12345\\.\\d+|-\\d{5}"));
    assertThat(leftEdges.values()).allMatch(edge -> edge.doubleValue() >= 0);
  }

  @Test
  void reportNamesItsInputSettingsAndVersionButNoSecret() throws Exception {
    Path samples = directory.resolve("in.csv");
    Outcome.of("simulate --samples 20 --out", samples).succeeded();
    Results results =
        open(samples, "--set window.size=777 --set kafka.properties.ssl.key.password=hunter2");

    assertThat(browser.find("h1").getText()).endsWith("report on in.csv");
    assertThat(browser.find("#run").getText())
        .matches("Made by (volstream \\d\\S+|a development build of volstream) from in.csv.*");
    assertThat(browser.texts("#given li")).contains("window.size: 777");
    assertThat(browser.texts("#defaults li")).contains("model.variance: garch");
    assertThat(Files.readString(results.report())).doesNotContain("hunter2", directory.toString());
  }

  @Test
  void fingersZoomOnAPhoneAndChartsFollowDarkMode() throws Exception {
    simulated("--keys 1 --samples 1000", "--set detector.pfa=0.01");
    double all = spanInView();
    try {
      browser.resize(360);
      browser.pixels("#series", "series");
      browser.swipe("#series .u-over", new double[] {0.25, 0.75});
      assertThat(spanInView()).isCloseTo(all / 2, withinPercentage(3));
      browser.swipe("#series .u-over", new double[] {0.4, 0.1}, new double[] {0.6, 0.9});
      assertThat(spanInView()).isCloseTo(all / 8, withinPercentage(5));
      browser.find("#zoom-out").click();
      assertThat(spanInView()).isEqualTo(all);
      assertThat(browser.find("#zoom-out").isDisplayed()).isFalse();

      browser.resize(1280);
      browser.pixels("#series", "series");
      browser.prefer("dark");
      for (String chart : List.of("#series", "#parameters", "#qq")) {
        assertThat(browser.pixels(chart, "rule")).as(chart).isGreaterThan(500);
      }
      browser.assertFitsEveryScreen("report-dark");
    } finally {
      browser.prefer("light");
    }
  }

  private double spanInView() {
    List<Double> ends = browser.placesInView("#series");
    return ends.get(1) - ends.get(0);
  }

  @Test
  void keyAmongAThousandIsFound() throws Exception {
    simulated("--keys 1000 --samples 20", "--set window.min=100");
    assertThat(browser.texts("nav a")).hasSize(200).startsWith("S1", "S2");
    browser.run("document.querySelector('nav .scroll').scrollTop = 2000");
    browser.find("nav th button").click();
    assertThat(browser.<Long>run("return document.querySelector('nav .scroll').scrollTop"))
        .isZero();
    browser.find("#filter").sendKeys("s98");
    assertThat(browser.texts("nav a")).hasSize(11);
    browser.choose("S987");
    assertThat(browser.find("#series-hint").getText()).contains("No sample had the forecast");
    assertThat(browser.pixels("#series", "series")).isGreaterThan(100);
  }

  @Test
  void clutterWithoutAModelGivesAnEmptyChartAndSaysWhy() {
    simulated("--keys 1 --samples 20", "--set input.kind=iq");
    assertThat(browser.pixels("#series", "series")).isZero();
    assertThat(browser.find("#series-hint").getText()).contains("window.min");
  }

  @Test
  void keysStayTextAndNameNoFile() throws Exception {
    List<String> rows = new ArrayList<>();
    for (String key : Browser.AWKWARD_KEYS) {
      double[] values = Fits.simulate("", 300, 1);
      values[290] = 0.5;
      for (int t = 0; t < values.length; t++) {
        rows.add(
            '"' + key.replace("\"", "\"\"") + "\"," + Instant.ofEpochSecond(t) + "," + values[t]);
      }
    }
    open(rows);

    assertThat(browser.texts("nav a")).containsExactlyInAnyOrderElementsOf(Browser.AWKWARD_KEYS);
    for (String key : Browser.AWKWARD_KEYS) {
      browser.choose(key);
      assertThat(browser.texts("#key")).containsExactly(key);
    }
    browser.assertFitsEveryScreen("report-keys");
    assertThat(browser.texts("img")).isEmpty();
    try (Stream<Path> files = Files.walk(directory)) {
      assertThat(files.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder(
              "in.csv",
              "forecasts.csv",
              "detections.csv",
              "models.jsonl",
              "rejects.jsonl",
              "summary.json",
              "report.html");
    }
  }

  @Test
  void oddSeriesGiveAPage() throws Exception {
    List<String> rows = new ArrayList<>(List.of("single,0001-01-01,0.01", "late,2001-01-01,0.01"));
    rows.add("late,2000-01-01,0.01");
    double[] values = Fits.simulate("", 300, 1);
    for (int t = 0; t < values.length; t++) {
      Instant time = Instant.EPOCH.plusNanos(1000L * t);
      rows.add("zero," + time + ",0");
      rows.add("instant,9899-01-01," + values[t]);
      rows.add("tiny," + time + "," + values[t] * 1e-140);
      rows.add("huge," + time + "," + values[t] * 1e140);
    }
    open(rows);

    assertThat(browser.find("#notice").getText()).startsWith("Rejected: 1 late");
    for (String key : List.of("single", "zero", "instant", "tiny", "huge")) {
      browser.choose(key);
      assertThat(browser.pixels("#series", "series")).as(key).isGreaterThan(5);
    }
  }

  private Results simulated(String size, String settings) {
    Path samples = directory.resolve("in.csv");
    Outcome.of("simulate --out", samples, size, settings).succeeded();
    return open(samples, settings);
  }

  private void open(List<String> rows) throws IOException {
    rows.add(0, "key,time,value");
    open(Files.write(directory.resolve("in.csv"), rows), "--set input.kind=returns");
  }
}
