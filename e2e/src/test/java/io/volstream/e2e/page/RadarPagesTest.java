package io.volstream.e2e.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.volstream.cli.dashboard.Dashboard;
import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.Browser;
import io.volstream.page.RangeTimeMap;
import io.volstream.radar.CellKey;
import io.volstream.radar.DwellSettings;
import io.volstream.record.OutputKind;
import io.volstream.row.DwellRow;
import io.volstream.row.Extras;
import io.volstream.testing.Radars;
import io.volstream.testing.SharedData;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class RadarPagesTest {
  @TempDir Path directory;

  @Test
  void reportAndDashboardShowRangeTimeAndDoppler() throws Exception {
    double[][] cells = Radars.sea(9, 40 * 256, 1);
    Radars.addTone(cells[6], 0.125);
    Path capture = Radars.npy(directory.resolve("sea.npy"), cells, false);
    Results results =
        Results.of(
            "backtest",
            capture,
            directory.resolve("out"),
            "--settings",
            SharedData.projectRoot().resolve("config/radar-targets.yaml"),
            "--set dwell.pulses=256 --set file.key=<b>");

    try (Browser browser = new Browser();
        Dashboard dashboard = new Dashboard(Dashboard.LOOPBACK, 0)) {
      browser.open(results.report().toUri());
      assertRadarIsDrawn(browser, "<b>");
      assertThat(browser.find("body").getText())
          .contains("pulses are numbered")
          .doesNotContain("UTC");

      RecordEncoder encoder = new RecordEncoder(Format.AVRO);
      Radars.detect(new DwellSettings(256, 1e-5, 0), Radars.pulses(cells))
          .forEach(row -> dashboard.add(OutputKind.DWELLS, encoder.row(row), 1));
      browser.open(dashboard.address());
      browser.await("#lines", "10.239 s+125");
      assertRadarIsDrawn(browser, "r");
    }
  }

  private static void assertRadarIsDrawn(Browser browser, String radar) {
    assertThat(browser.texts("#key")).containsExactly(radar + "/0006");
    assertThat(browser.pixels("#range", "alarm")).isGreaterThan(5000);
    assertThat(browser.pixels("#doppler", "alarm")).isGreaterThan(300);
    assertThat(browser.pixels("#statistic", "threshold")).isGreaterThan(100);

    List<Double> whole = browser.placesInView("#range");
    browser.drag("#doppler .u-over", 300);
    List<Double> zoom = browser.placesInView("#doppler");
    assertThat(zoom).isNotEqualTo(whole);
    browser.find("#range .u-over").click();

    browser.await("#key", radar + "/0004");
    for (String chart : List.of("#range", "#doppler", "#statistic")) {
      assertThat(browser.placesInView(chart)).as(chart).isEqualTo(zoom);
    }
    browser.find("#zoom-out").click();
    assertThat(browser.placesInView("#range")).isEqualTo(whole);
    assertThat(browser.pixels("#doppler", "series")).isGreaterThan(300);
    assertThat(browser.texts("b")).isEmpty();
    browser.assertNoMessages();
  }

  @Test
  void largeMapKeepsItsOneDetectionInAnyOrder() {
    List<DwellRow> rows = new ArrayList<>();
    for (int i = 0; i < 300 * 600; i++) {
      boolean target = i == 555 * 300 + 77;
      rows.add(
          new DwellRow(
              new CellKey("r", i % 300).text(),
              i / 300,
              i / 300 + 1,
              target ? 2.0001 : 2,
              2,
              target,
              0,
              Extras.of(new TreeMap<>())));
    }
    JsonNode map = map(rows);
    Collections.shuffle(rows, new Random(1));

    assertThat(map(rows).equals(map)).isTrue();
    assertThat(
            map.get("percents")
                .valueStream()
                .flatMap(JsonNode::valueStream)
                .filter(percent -> percent.asInt() > 100))
        .hasSize(1);
    assertThat(map.at("/percents/277/38").asInt()).isEqualTo(101);
    assertThat(map.at("/keys/38").asText()).isEqualTo("r/0077");
  }

  private static JsonNode map(List<DwellRow> rows) {
    RangeTimeMap map = new RangeTimeMap("r");
    rows.forEach(row -> map.add(CellKey.parse(row.key()).cell(), row));
    return map.toJson();
  }
}
