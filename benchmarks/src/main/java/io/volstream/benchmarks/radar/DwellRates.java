package io.volstream.benchmarks.radar;

import io.volstream.benchmarks.RealData;
import io.volstream.configuration.JobSettings;
import io.volstream.file.SampleFile;
import io.volstream.file.source.ColumnChoice;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.DwellThresholds;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.RadarState;
import io.volstream.row.DwellRow;
import io.volstream.row.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The line detector's false alarm rates on real clutter, in scenes of 14 cells that are one cell
 * rotated in time.
 */
public final class DwellRates {
  private static final int CELLS = 14;
  private static final int ROTATION = 9973;
  private static final double[] RATES = {1e-1, 1e-2, 1e-3, 1e-4, 1e-5};

  private DwellRates() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Clutter | Pulses | Dwells | 1e-1 | 1e-2 | 1e-3 | 1e-4 | 1e-5 |\n|---|--:|--:|--:|--:|--:|--:|--:|");
    for (String name :
        List.of(
            "ipix-40-target-and-clutter.npy",
            "ipix-hi.csv.gz",
            "ipix-lo.csv.gz",
            "ipix-17-clutter.csv.gz",
            "ipix-18-clutter.csv.gz")) {
      List<Input> cell = lastCell(name);
      for (int pulses : new int[] {256, 512, 1024, 4096}) {
        List<DwellRow> rows = scene(cell, pulses);
        StringBuilder line =
            new StringBuilder("| %s | %s | %s |".formatted(name, pulses, rows.size()));
        for (double rate : RATES) {
          double factor =
              DwellThresholds.factor(pulses, rate) / DwellThresholds.factor(pulses, RATES[0]);
          long alarms =
              rows.stream().filter(row -> row.statistic() > factor * row.threshold()).count();
          line.append(String.format(Locale.ROOT, " %.2g |", (double) alarms / rows.size()));
        }
        System.out.println(line);
      }
    }
  }

  private static List<Input> lastCell(String name) throws IOException {
    Path file = RealData.file(name);
    TreeMap<String, List<Input>> cells = new TreeMap<>();
    try (SampleFile samples = SampleFile.open(file, ColumnChoice.NONE, JobSettings.of(Map.of()))) {
      for (Input sample = samples.next(); sample != null; sample = samples.next()) {
        cells.computeIfAbsent(sample.key(), unused -> new ArrayList<>()).add(sample);
      }
    }
    return cells.lastEntry().getValue();
  }

  private static List<DwellRow> scene(List<Input> cell, int pulses) {
    List<DwellRow> rows = new ArrayList<>();
    LineDetector detector =
        new LineDetector(
            new DwellSettings(pulses, RATES[0], 0),
            row -> {
              if (row instanceof DwellRow dwell) {
                rows.add(dwell);
              }
            });
    RadarState state = new RadarState();
    for (int pulse = 0; pulse < cell.size(); pulse++) {
      int now = pulse;
      List<Input> cells =
          IntStream.range(0, CELLS)
              .mapToObj(i -> cell.get((now + ROTATION * i) % cell.size()))
              .toList();
      detector.accept(
          state,
          new Echoes(
              "scene",
              pulse,
              0,
              cells.stream().mapToDouble(Input::value).toArray(),
              cells.stream().mapToDouble(Input::imag).toArray()));
    }
    return rows;
  }
}
