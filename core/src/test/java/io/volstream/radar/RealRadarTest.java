package io.volstream.radar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.volstream.row.DwellRow;
import io.volstream.testing.Radars;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private static double[] rotated(double[] cell, int turns) {
    return IntStream.range(0, cell.length)
        .mapToDouble(i -> cell[(i + 2 * 9973 * turns) % cell.length])
        .toArray();
  }

  private static double[] cell(String name) throws IOException {
    double[] samples = new double[2 * 131_072];
    if (name.length() == 2) {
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
