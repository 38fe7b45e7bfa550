package io.volstream.radar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.row.DwellRow;
import io.volstream.row.TrackRow;
import io.volstream.testing.Radars;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The line detector on McMaster's IPIX recordings. The reference values are from two other
 * implementations.
 */
class RealRadarTest {
  private static final DwellSettings SETTINGS = new DwellSettings(1024, 1e-3, 0);

  @ParameterizedTest
  @CsvSource({
    "target,  6.0170, 3.3408, 2.9508, 4.6934, 116",
    "clutter, 2.1396, 1.7828, 1.7643, 1.9400, 0",
    "hi,      1.7516, 1.8436, 1.7456, 1.8420, 0",
    "lo,      2.1310, 2.2688, 2.5295, 2.3496, 16"
  })
  void statisticHasItsReferenceValues(
      String name, double first, double second, double third, double mean, int detections)
      throws IOException {
    double[] all =
        Radars.detect(SETTINGS, Radars.pulses(new double[][] {cell(name)})).stream()
            .mapToDouble(DwellRow::statistic)
            .toArray();

    assertThat(all).hasSize(128).startsWith(new double[] {first, second, third}, within(5e-5));
    assertThat(Arrays.stream(all).average().orElseThrow()).isCloseTo(mean, within(5e-5));
    assertThat(Arrays.stream(all).filter(each -> each > 1.43 * 1.89)).hasSize(detections);
  }

  @ParameterizedTest
  @CsvSource({"clutter, 1, 0.88", "clutter, 5, 0.85", "hi, 0, 0", "lo, 0, 0"})
  void standInSceneShowsItsTargetsAndLittleElse(String clutter, int targets, double pd)
      throws IOException {
    double[] sea = cell(clutter);
    double[] target = cell("target");
    double[][] scene = new double[14][];
    Arrays.setAll(scene, i -> i >= 6 && i < 6 + targets ? rotated(target, i - 6) : rotated(sea, i));

    Map<Boolean, Double> rates =
        Radars.detect(SETTINGS, Radars.pulses(scene)).stream()
            .collect(
                Collectors.partitioningBy(
                    row -> Math.floorMod(CellKey.parse(row.key()).cell() - 6, 14) < targets,
                    Collectors.averagingInt(row -> row.detected() ? 1 : 0)));

    assertThat(rates.get(true)).isGreaterThanOrEqualTo(pd);
    assertThat(rates.get(false)).isLessThanOrEqualTo(0.003);
  }

  @Test
  void targetOutlivesTheLossOfOnePulseInTwenty() throws IOException {
    Random random = new Random(1);
    List<Echoes> pulses = Radars.pulses(new double[][] {cell("target"), cell("clutter")});
    pulses.subList(20, pulses.size() - 1).removeIf(pulse -> random.nextInt(20) == 0);

    List<DwellRow> rows = Radars.detect(SETTINGS, pulses);

    assertThat(Radars.of(0, rows))
        .hasSize(128)
        .filteredOn(DwellRow::detected)
        .hasSizeGreaterThan(100);
    assertThat(Radars.of(1, rows)).filteredOn(DwellRow::detected).isEmpty();
  }

  /** Added at 1.5 dB, the sphere is 10 dB weaker than in its own cell. */
  @ParameterizedTest
  @CsvSource({"clutter, 0, 0.97", "clutter, 1.5, 0.95", "hi, 1.5, 0.95"})
  void sphereIsOneTrack(String clutter, double decibels, double held) throws IOException {
    double[][] scene = scene(cell(clutter), 0, 131_072);
    double[] sphere = cell("target");
    if (decibels == 0) {
      scene[6] = sphere;
    } else {
      double gain = Math.sqrt(Math.pow(10, decibels / 10) * power(scene[6]) / power(sphere));
      Arrays.setAll(scene[6], i -> scene[6][i] + gain * sphere[i]);
    }

    assertThat(Radars.tracks(SETTINGS, Radars.pulses(scene)))
        .allMatch(row -> row.track() == 1 && Math.abs(row.cell() - 6) <= 1 && !row.ends())
        .hasSizeGreaterThanOrEqualTo((int) Math.ceil(held * 128));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hi", "lo", "grimsby"})
  void clutterGivesNoTrack(String name) throws IOException {
    double[] sea = cell(name);

    assertThat(Radars.tracks(SETTINGS, Radars.pulses(scene(sea, 0, sea.length / 2)))).isEmpty();
  }

  /**
   * The targets are at 0 dB, with a Doppler in the band that holds 90% of the sea's power. Two of
   * them differ by 30 Hz or more, and meet halfway.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void targetsThatCrossTheHighSeaKeepTheirNumbers(int targets) throws IOException {
    int trials = System.getProperty("long") == null ? 10 : 100;
    int pulses = 48 * 1024;
    double[] sea = cell("hi");
    Random random = new Random(targets);
    int kept = 0;
    for (int trial = 0; trial < trials; trial++) {
      double[][] scene = scene(sea, trial, pulses);
      double[] hertz = {random.nextDouble(35, 240), 0};
      do {
        hertz[1] = random.nextDouble(35, 240);
      } while (Math.abs(hertz[1] - hertz[0]) < 30);
      double middle = random.nextDouble(6.5, 7.5);
      for (int i = 0; i < targets; i++) {
        double pace = (1 - 2 * i) / random.nextDouble(5 * 1024, 20 * 1024);
        Radars.addEcho(
            scene,
            hertz[i] / 1000,
            pulse -> (int) (middle + pace * (pulse - pulses / 2.0)),
            Math.sqrt(power(sea)));
      }

      Collection<List<TrackRow>> tracks =
          Radars.tracks(SETTINGS, Radars.pulses(scene)).stream()
              .collect(Collectors.groupingBy(TrackRow::track))
              .values();

      kept += tracks.size() == targets && tracks.stream().allMatch(RealRadarTest::isWhole) ? 1 : 0;
    }
    System.out.printf("%d targets: kept in %d of %d trials%n", targets, kept, trials);
    assertThat(kept).isGreaterThanOrEqualTo(9 * trials / 10);
  }

  /**
   * Whether a track lasts for 40 of the 48 dwells, and ends with the Doppler that it began with.
   */
  private static boolean isWhole(List<TrackRow> rows) {
    return rows.size() >= 40
        && Math.abs(rows.get(0).doppler() - rows.get(rows.size() - 1).doppler()) < 15;
  }

  private static double[][] scene(double[] sea, int turns, int pulses) {
    return IntStream.range(turns, turns + 14)
        .mapToObj(turn -> Arrays.copyOf(rotated(sea, turn), 2 * pulses))
        .toArray(double[][]::new);
  }

  private static double power(double[] cell) {
    return IntStream.range(0, 2)
        .mapToObj(part -> IntStream.range(0, cell.length / 2).mapToDouble(i -> cell[2 * i + part]))
        .mapToDouble(part -> StatUtils.variance(part.toArray()))
        .sum();
  }

  private static double[] rotated(double[] cell, int turns) {
    return IntStream.range(0, cell.length)
        .mapToDouble(i -> cell[(i + 2 * 9973 * turns) % cell.length])
        .toArray();
  }

  private static double[] cell(String name) throws IOException {
    double[] samples = new double[2 * (name.equals("grimsby") ? 60_000 : 131_072)];
    if (name.equals("grimsby")) {
      byte[] bytes = Files.readAllBytes(SharedData.file("grimsby-spiky.npy"));
      ByteBuffer floats = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      Arrays.setAll(samples, i -> floats.getFloat(bytes.length - 4 * (samples.length - i)));
    } else if (name.length() == 2) {
      String file = "ipix-" + name + ".csv.gz";
      double[][] parts = {SharedData.column(file, "value"), SharedData.column(file, "imag")};
      Arrays.setAll(samples, i -> parts[i % 2][i / 2]);
    } else {
      byte[] bytes = Files.readAllBytes(SharedData.file("ipix-40-target-and-clutter.npy"));
      int first = bytes.length - 2 * samples.length + (name.equals("target") ? 0 : 2);
      Arrays.setAll(samples, i -> Byte.toUnsignedInt(bytes[first + 4 * (i / 2) + i % 2]));
    }
    return samples;
  }
}
