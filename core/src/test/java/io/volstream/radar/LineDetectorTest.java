package io.volstream.radar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.row.DwellRow;
import io.volstream.testing.Radars;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineDetectorTest {
  private static final int N = 512;
  private static final DwellSettings SETTINGS = new DwellSettings(N, 1e-3, 0);

  /** In the clutter's skirt, on a bin: −125 Hz. */
  private static final double TONE = -0.125;

  private final double[][] cells = withTarget();

  private static double[][] withTarget() {
    double[][] cells = Radars.sea(8, 4 * N, 1);
    Radars.addTone(cells[3], TONE);
    return cells;
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 576, 4096})
  void statisticIsThatOfThePlainFormulas(int pulses) {
    double[][] two = Radars.sea(2, pulses, pulses);
    // A pure tone that jumps has paths further apart than any clutter's.
    Arrays.setAll(
        two[1],
        i ->
            Math.cos(
                Math.PI * (i / 2 < pulses / 3 ? 0.5 : -0.5) * (i / 2) - Math.PI / 2 * (i % 2)));

    List<DwellRow> rows = Radars.detect(new DwellSettings(pulses, 0.01, 0), Radars.pulses(two));

    assertThat(rows.get(0).statistic()).isCloseTo(plainStatistic(two[0]), within(1e-9));
    assertThat(rows.get(1).statistic()).isCloseTo(plainStatistic(two[1]), within(1e-5));
  }

  private static double plainStatistic(double[] cell) {
    double[] y = new double[cell.length];
    double[] mean = new double[2];
    for (int i = 0; i < y.length; i++) {
      int n = i / 2 + 1;
      mean[i % 2] += (cell[i] - mean[i % 2]) / n;
      y[i] = cell[i] - mean[i % 2];
    }
    double[] paths = new double[256];
    int frames = 0;
    for (; 2 * (64 * frames + 256) <= y.length; frames++) {
      double[] power = plainSpectrum(Arrays.copyOfRange(y, 128 * frames, 128 * frames + 512));
      double floor = 1e-12 * Arrays.stream(power).average().orElseThrow();
      double[] before = paths.clone();
      Arrays.setAll(
          paths,
          k ->
              Math.log1p(
                      power[k]
                          / (floor
                              + IntStream.of(-5, -4, -3, 3, 4, 5)
                                      .mapToDouble(d -> power[(k + d) & 255])
                                      .sum()
                                  / 6))
                  + IntStream.rangeClosed(-2, 2)
                      .mapToDouble(d -> before[(k + d) & 255])
                      .max()
                      .orElseThrow());
    }
    return Arrays.stream(paths).max().orElseThrow() / frames;
  }

  private static double[] plainSpectrum(double[] frame) {
    double[] cos =
        IntStream.range(0, 256).mapToDouble(i -> Math.cos(2 * Math.PI * i / 256)).toArray();
    double[] window =
        IntStream.range(0, 256)
            .mapToDouble(i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / 256), 2))
            .toArray();
    return IntStream.range(0, 256)
        .mapToDouble(
            k -> {
              double real = 0;
              double imag = 0;
              for (int i = 0; i < 256; i++) {
                double c = cos[(k * i) & 255];
                double s = cos[(k * i - 64) & 255];
                real += window[i] * (frame[2 * i] * c + frame[2 * i + 1] * s);
                imag += window[i] * (frame[2 * i + 1] * c - frame[2 * i] * s);
              }
              return real * real + imag * imag;
            })
        .toArray();
  }

  @Test
  void targetIsFoundAtItsDopplerAgainstThePooledLevel() {
    List<DwellRow> rows = Radars.detect(SETTINGS, Radars.pulses(cells));

    assertThat(rows)
        .filteredOn(DwellRow::detected)
        .hasSize(4)
        .allSatisfy(
            row -> {
              assertThat(row.key()).isEqualTo("r/0003");
              assertThat(row.doppler()).isEqualTo(-125);
              assertThat(row.time()).isEqualTo(1000 * (row.sequence() * N - 1));
            });
    double medians = 0;
    for (int dwell = 0; dwell < 4; dwell++) {
      double[] sorted =
          rows.subList(8 * dwell, 8 * dwell + 8).stream()
              .mapToDouble(DwellRow::statistic)
              .sorted()
              .toArray();
      medians += (sorted[3] + sorted[4]) / 2;
      assertThat(rows.get(8 * dwell).threshold())
          .isCloseTo(DwellThresholds.factor(N, 1e-3) * medians / (dwell + 1), within(1e-12));
    }
    assertThat(Radars.detect(SETTINGS, Radars.pulses(Arrays.copyOf(cells, 4))))
        .extracting(DwellRow::threshold)
        .containsOnly(DwellThresholds.factor(N, 1e-3) * DwellThresholds.level(N));
  }

  /** Neither the lengths nor the rates are in the table, and the seed is not the table's. */
  @ParameterizedTest
  @CsvSource({"448, 0.03", "832, 0.02"})
  void simulatedSeaGivesTheRateThatWasAskedFor(int pulses, double pfa) {
    List<DwellRow> rows =
        Radars.detect(
            new DwellSettings(pulses, pfa, 0), Radars.pulses(Radars.sea(100, 50 * pulses, 2)));

    double expected = pfa * rows.size();
    assertThat((double) rows.stream().filter(DwellRow::detected).count())
        .isCloseTo(expected, within(3 * Math.sqrt(expected)));
  }

  @Test
  void thresholdRisesAsTheRateFallsForEveryLength() {
    for (int pulses = 256; pulses <= 4096; pulses += 64) {
      int length = pulses;
      assertThat(
              DoubleStream.of(0.1, 0.05, 1e-2, 1e-3, 2e-4, 1e-4, 1e-5)
                  .map(pfa -> DwellThresholds.factor(length, pfa)))
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-200, 0", "1e151, 0", "-3, 136", "0.001, -5000"})
  void gainAndOffsetChangeNothing(double gain, double offset) {
    List<DwellRow> plain = Radars.detect(SETTINGS, Radars.pulses(cells));
    for (int cell = 0; cell < cells.length; cell += 3) {
      cells[cell] = Arrays.stream(cells[cell]).map(value -> gain * value + offset).toArray();
    }

    List<DwellRow> changed = Radars.detect(SETTINGS, Radars.pulses(cells));

    assertThat(changed)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
        .ignoringFields("extras")
        .isEqualTo(plain);
  }

  @Test
  void stuckCellsRaiseNoAlarmDuringOrAfter() {
    Arrays.fill(cells[0], 0);
    Arrays.fill(cells[1], 2 * 700, 8 * N, 255);
    Arrays.fill(cells[2], 2 * 100, 2 * 900, 1e4);

    List<DwellRow> rows = Radars.detect(SETTINGS, Radars.pulses(cells));

    assertThat(rows)
        .filteredOn(DwellRow::detected)
        .extracting(DwellRow::key)
        .hasSize(4)
        .containsOnly("r/0003");
    assertThat(extra(0, rows, DwellRow.STUCK)).containsExactly(1, 1, 1, 1);
    assertThat(extra(1, rows, DwellRow.STUCK)).containsExactly(0, 1, 1, 1);
    assertThat(Radars.of(2, rows))
        .extracting(DwellRow::decided)
        .containsExactly(false, false, true, true);
  }

  @Test
  void partsInAnyOrderGiveTheWholePulsesRows() {
    Random random = new Random(3);
    List<Echoes> parts = new ArrayList<>();
    for (int pulse = 0; pulse < 4 * N; pulse++) {
      int cut = 1 + random.nextInt(7);
      parts.add(Radars.part("r", cells, pulse, 0, cut));
      parts.add(parts.size() - random.nextInt(2), Radars.part("r", cells, pulse, cut, 8));
    }
    assertSame(Radars.detect(SETTINGS, parts), Radars.detect(SETTINGS, Radars.pulses(cells)));

    for (int first = 0; first < parts.size(); first += 16) {
      Collections.shuffle(parts.subList(first, first + 16), random);
    }
    assertSame(
        Radars.detect(new DwellSettings(N, 1e-3, 8000), parts),
        Radars.detect(SETTINGS, Radars.pulses(cells)));
  }

  @Test
  void lostPulsesKeepTheDwellsInPlaceAndALongGapEndsOne() {
    List<Echoes> pulses = Radars.pulses(cells);
    pulses.subList(2 * N + 100, 3 * N).clear();
    pulses.subList(N - 10, N + 20).clear();

    List<DwellRow> rows = Radars.detect(SETTINGS, pulses);

    assertThat(extra(3, rows, DwellRow.MISSING)).containsExactly(10, 20, N - 100, 0);
    assertThat(Radars.of(3, rows))
        .extracting(DwellRow::time)
        .containsExactly(511_000L, 1_023_000L, 1_123_000L, 2_047_000L);
    assertThat(Radars.of(3, rows))
        .extracting(DwellRow::doppler)
        .containsExactly(-125.0, -125.0, 0.0, -125.0);
    assertThat(rows).filteredOn(DwellRow::detected).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"equal", "staggered", "fast"})
  void timesWithoutARhythmLoseNoPulse(String kind) {
    List<Echoes> pulses = Radars.pulses(cells);
    pulses.replaceAll(
        pulse -> {
          long n = pulse.time() / 1000;
          return at(
              kind.equals("equal")
                  ? 0
                  : kind.equals("fast") ? n * 11 / 10 : n / 2 * 3000 + n % 2 * 1000,
              pulse);
        });

    assertThat(Radars.detect(SETTINGS, pulses))
        .extracting(DwellRow::statistic)
        .isEqualTo(
            Radars.detect(SETTINGS, Radars.pulses(cells)).stream()
                .map(DwellRow::statistic)
                .toList());
  }

  @Test
  void cellsComeAndGo() {
    cells[0][2 * 7] = Double.NaN;
    List<Echoes> pulses =
        IntStream.range(0, 4 * N)
            .mapToObj(
                pulse ->
                    Radars.part("r", cells, pulse, pulse < N + 50 ? 0 : 1, pulse < 200 ? 7 : 8))
            .toList();

    List<DwellRow> rows = Radars.detect(SETTINGS, pulses);

    assertThat(extra(0, rows, DwellRow.MISSING)).containsExactly(1, N - 50);
    assertThat(Radars.of(0, rows)).extracting(DwellRow::decided).containsExactly(true, false);
    assertThat(Radars.of(7, rows))
        .extracting(DwellRow::decided)
        .containsExactly(false, true, true, true);
    assertThat(Radars.of(3, rows)).hasSize(4).allMatch(DwellRow::detected);
  }

  @ParameterizedTest
  @CsvSource({"0, 2, 1", "100, 1, 1", "100, 1100, 1", "100, 10000, 7"})
  void radarUsesEveryPulseAfterTimesFarAhead(int from, int count, int every) {
    List<Echoes> pulses = Radars.pulses(cells);
    for (int i = from; i < Math.min(from + count * every, pulses.size() - 1); i += every) {
      pulses.set(i, at((1L << 50) + pulses.get(i).time(), pulses.get(i)));
    }

    List<DwellRow> rows = Radars.of(3, Radars.detect(SETTINGS, pulses));

    // Only the dwells in which the clock leaps ahead and back are cut short.
    int right = (pulses.size() - from - (every == 1 ? count : 1)) / N;
    assertThat(rows.subList(rows.size() - right, rows.size()))
        .isNotEmpty()
        .allMatch(row -> row.detected() && row.time() < 1L << 50)
        .allMatch(row -> row.extras().toMap().getOrDefault(DwellRow.MISSING, 0.0) == 0);
  }

  @Test
  void cellsBeyondTheLimitAreRejected() {
    LineDetector detector = new LineDetector(SETTINGS, row -> {});
    RadarState state = new RadarState();
    double[] many = new double[LineDetector.MAX_CELLS];

    assertThat(detector.accept(state, new Echoes("r", 0, 0, many, many))).isNull();
    assertThat(detector.accept(state, new Echoes("r", 1, 1, many, many)).reason())
        .isEqualTo("too-many-cells");
    assertThat(detector.accept(state, new Echoes("r", 1, 0, many, many))).isNull();
  }

  @Test
  void storedStateGoesOnToTheBit() throws IOException {
    Arrays.fill(cells[1], 2 * 700, 2 * 800, 255);
    DwellSettings delayed = new DwellSettings(N, 1e-3, 3000);
    Random random = new Random(4);
    List<Echoes> pulses = Radars.pulses(cells);
    pulses.removeIf(pulse -> random.nextInt(30) == 0);
    List<DwellRow> rows = new ArrayList<>();
    RadarState state = new RadarState();
    LineDetector detector = new LineDetector(delayed, Radars.into(rows, DwellRow.class));

    for (Echoes pulse : pulses) {
      detector.accept(state, pulse);
      state = RadarState.fromBytes("r", state.toBytes());
    }
    detector.flush("r", state);

    assertSame(rows, Radars.detect(delayed, pulses));
  }

  @Test
  void anotherLengthStartsADwellAndKeepsCounting() {
    List<Echoes> pulses = Radars.pulses(cells);
    List<DwellRow> rows = new ArrayList<>();
    RadarState state = new RadarState();
    LineDetector before = new LineDetector(SETTINGS, Radars.into(rows, DwellRow.class));
    LineDetector after =
        new LineDetector(new DwellSettings(256, 1e-3, 0), Radars.into(rows, DwellRow.class));

    pulses.subList(0, 1000).forEach(pulse -> before.accept(state, pulse));
    pulses.subList(1000, 1300).forEach(pulse -> after.accept(state, pulse));

    assertThat(Radars.of(3, rows))
        .extracting(row -> row.sequence() + " " + row.time() + " " + row.detected())
        .containsExactly("1 511000 true", "2 1255000 true");
  }

  private static Echoes at(long time, Echoes pulse) {
    return new Echoes("r", time, 0, pulse.real(), pulse.imag());
  }

  private static int[] extra(int cell, List<DwellRow> rows, String name) {
    return Radars.of(cell, rows).stream()
        .mapToInt(row -> (int) row.extras().get(name, 0))
        .toArray();
  }

  private static void assertSame(List<DwellRow> actual, List<DwellRow> expected) {
    Function<DwellRow, List<Object>> fields =
        row ->
            List.of(
                row.key(),
                row.time(),
                row.sequence(),
                row.statistic(),
                row.threshold(),
                row.doppler(),
                row.extras().toMap());
    assertThat(actual).isNotEmpty().map(fields).isEqualTo(expected.stream().map(fields).toList());
  }
}
