package io.volstream.radar.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.radar.DwellSettings;
import io.volstream.radar.DwellThresholds;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.RadarState;
import io.volstream.row.DwellRow;
import io.volstream.row.TrackRow;
import io.volstream.simulate.SeaClutter;
import io.volstream.testing.Radars;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tracks of planted targets in simulated clutter. */
class TrackerTest {
  private static final int N = 1024;
  private static final DwellSettings SETTINGS = new DwellSettings(N, 1e-3, 0);
  private static final int ABSENT = -1;

  private final double[][] cells = Radars.sea(10, 32 * N, 1);

  /** Adds an echo at 0 dB, in the cell that the way gives for each dwell. */
  private void plant(double hertz, IntUnaryOperator way) {
    Radars.addEcho(
        cells, hertz / 1000, pulse -> way.applyAsInt(pulse / N), Math.sqrt(SeaClutter.power()));
  }

  private List<TrackRow> tracks() {
    return Radars.tracks(SETTINGS, Radars.pulses(cells));
  }

  private static List<String> startsAndEnds(List<TrackRow> rows) {
    return rows.stream()
        .filter(row -> row.starts() || row.ends())
        .map(row -> row.track() + " " + row.state() + " in " + row.cell())
        .toList();
  }

  private static int dwell(TrackRow row) {
    return (int) (row.time() / 1000 / N);
  }

  @Test
  void trackStartsInTheSecondDwellOutlastsAFadeAndEnds() {
    plant(125, dwell -> dwell < 3 || dwell >= 20 || dwell / 3 == 4 ? ABSENT : 4);

    List<TrackRow> rows = tracks();

    assertThat(startsAndEnds(rows)).containsExactly("1 started in 4", "1 ended in 4");
    assertThat(rows).allMatch(row -> row.key().equals("r") && row.doppler() == 125);
    assertThat(rows).allMatch(row -> dwell(row) == 4 + rows.indexOf(row));
    assertThat(dwell(rows.get(rows.size() - 1))).isBetween(22, 25);
  }

  @Test
  void scoreIsPagesTestOnTheDwellsStatistics() {
    plant(125, dwell -> dwell % 5 < 3 ? 4 : ABSENT);
    double none = DwellThresholds.factor(N, 2e-2);
    double step = DwellThresholds.factor(N, 2e-4) - none;

    List<DwellRow> dwells = Radars.of(4, Radars.detect(SETTINGS, Radars.pulses(cells)));
    List<TrackRow> rows = tracks();

    assertThat(rows).hasSize(31);
    double score = 0.3;
    for (TrackRow row : rows) {
      DwellRow dwell = dwells.get(dwell(row));
      double overLevel = dwell.statistic() / dwell.threshold() * DwellThresholds.factor(N, 1e-3);
      score = Math.min(1, score + 0.3 * Math.min(1, (overLevel - none) / step));
      assertThat(row.score()).isCloseTo(score, within(1e-12));
    }
  }

  @Test
  void oneDwellStartsNoTrackHoweverStrong() {
    Radars.addEcho(cells, 0.125, pulse -> pulse / N % 4 == 1 ? 4 : ABSENT, 1e4);

    assertThat(tracks()).isEmpty();
  }

  @Test
  void trackFollowsItsTargetFromCellToCell() {
    plant(-60, dwell -> 8 - dwell / 5);

    assertThat(tracks())
        .hasSize(31)
        .allMatch(row -> row.track() == 1 && row.cell() == 8 - dwell(row) / 5);
  }

  @Test
  void targetInThreeCellsIsOneTrackAndAnotherDopplerBesideItIsAnother() {
    plant(125, dwell -> 3);
    plant(125, dwell -> 4);
    plant(125, dwell -> 5);
    plant(-125, dwell -> 6);

    assertThat(tracks())
        .hasSize(2 * 31)
        .allMatch(row -> row.track() == (row.doppler() > 0 ? 1 : 2))
        .allMatch(row -> row.cell() == (row.doppler() > 0 ? 4 : 6));
  }

  @Test
  void convoyWithACellBetweenIsTwoTracks() {
    plant(125, dwell -> 3);
    plant(125, dwell -> 5);

    assertThat(startsAndEnds(tracks())).containsExactly("1 started in 3", "2 started in 5");
  }

  @Test
  void neighbourWithAnotherDopplerDoesNotInheritATrack() {
    plant(125, dwell -> dwell < 10 ? 4 : ABSENT);
    plant(-125, dwell -> dwell < 10 ? ABSENT : 5);

    assertThat(startsAndEnds(tracks()))
        .containsExactly("1 started in 4", "2 started in 5", "1 ended in 4");
  }

  @ParameterizedTest
  @CsvSource({"125, -125", "60, 100", "-200, 30"})
  void targetsThatShareACellForTwentyDwellsKeepTheirNumbers(double one, double other) {
    plant(one, dwell -> dwell < 6 ? 3 : dwell < 26 ? 4 : 5);
    plant(other, dwell -> dwell < 6 ? 5 : dwell < 26 ? 4 : 3);

    List<TrackRow> rows = tracks();

    assertThat(startsAndEnds(rows)).containsExactly("1 started in 3", "2 started in 5");
    assertThat(rows)
        .allMatch(row -> Math.abs(row.doppler() - (row.track() == 1 ? one : other)) < 12);
    assertThat(rows.subList(rows.size() - 2, rows.size()))
        .extracting(TrackRow::cell)
        .containsExactly(5L, 3L);
  }

  @ParameterizedTest
  @CsvSource({"256, 1", "1024, 0.5", "1024, 1", "1024, 3", "1024, 100", "4096, 1", "4096, 3"})
  void stepInTheOffsetStartsNoTrack(int pulses, double size) {
    for (int cell = 0; cell < cells.length; cell += 3) {
      for (int pulse = 8500 + 777 * cell; pulse < 32 * N; pulse++) {
        cells[cell][2 * pulse + cell % 2] += size * Math.sqrt(SeaClutter.power());
      }
    }
    DwellSettings settings = new DwellSettings(pulses, 1e-2, 0);

    assertThat(Radars.detect(settings, Radars.pulses(cells))).anyMatch(DwellRow::detected);
    assertThat(Radars.tracks(settings, Radars.pulses(cells))).isEmpty();
  }

  @Test
  void trackOutlastsAStepInItsOwnCell() {
    plant(125, dwell -> 4);
    for (int pulse = 5000; pulse < 32 * N; pulse++) {
      cells[4][2 * pulse] += 30 * Math.sqrt(SeaClutter.power());
    }

    assertThat(tracks()).hasSize(31).allMatch(row -> row.track() == 1 && row.doppler() == 125);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, -3})
  void targetFarSlowerThanABinIsNoOffset(double hertz) {
    plant(hertz, dwell -> 4);
    plant(hertz, dwell -> 4);

    assertThat(tracks()).hasSizeGreaterThanOrEqualTo(30).allMatch(row -> row.track() == 1);
  }

  @Test
  void trackEndsInACellThatIsStuck() {
    plant(125, dwell -> 4);
    Arrays.fill(cells[4], 2 * 10 * N, 2 * 32 * N, 255);

    assertThat(startsAndEnds(tracks())).containsExactly("1 started in 4", "1 ended in 4");
  }

  @Test
  void storedStateGoesOnToTheBitAndNeverUsesANumberAgain() throws IOException {
    plant(125, dwell -> dwell % 16 < 8 ? 2 + dwell % 16 / 4 : ABSENT);
    plant(-60, dwell -> 4 - dwell / 12);
    for (int pulse = 5000; pulse < 32 * N; pulse++) {
      cells[8][2 * pulse] += 3 * Math.sqrt(SeaClutter.power());
    }
    List<TrackRow> rows = new ArrayList<>();
    LineDetector detector = new LineDetector(SETTINGS, Radars.into(rows, TrackRow.class));
    RadarState state = new RadarState();

    for (Echoes pulse : Radars.pulses(cells)) {
      detector.accept(state, pulse);
      state = pulse.time() % 300_000 == 0 ? RadarState.fromBytes("r", state.toBytes()) : state;
    }

    assertThat(rows)
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(tracks());
    assertThat(rows).filteredOn(TrackRow::starts).map(TrackRow::track).containsExactly(1L, 2L, 3L);
  }

  @Test
  void retiredRadarEndsItsTracksAndKeepsCounting() {
    plant(125, dwell -> 4);
    List<Echoes> pulses = Radars.pulses(cells).subList(0, 3 * N);
    List<TrackRow> rows = new ArrayList<>();
    LineDetector detector = new LineDetector(SETTINGS, Radars.into(rows, TrackRow.class));
    RadarState first = new RadarState();
    assertThat(detector.retire("r", first)).isNull();

    pulses.forEach(pulse -> detector.accept(first, pulse));
    RadarState second = detector.retire("r", first);
    assertThat(second.cellCount()).isZero();
    pulses.forEach(pulse -> detector.accept(second, pulse));

    assertThat(startsAndEnds(rows))
        .containsExactly("1 started in 4", "1 ended in 4", "2 started in 4");
  }
}
