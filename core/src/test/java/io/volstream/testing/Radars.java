package io.volstream.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.radar.CellKey;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.Echoes;
import io.volstream.radar.LineDetector;
import io.volstream.radar.RadarState;
import io.volstream.row.DwellRow;
import io.volstream.row.SeriesOutput;
import io.volstream.row.TrackRow;
import io.volstream.simulate.SeaClutter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Range cells for the line detector's tests. A cell is its samples, as I and Q in turn. */
public final class Radars {
  private Radars() {}

  public static double[][] sea(int cells, int pulses, long seed) {
    SplittableRandom seeds = new SplittableRandom(seed);
    return Stream.generate(() -> new SeaClutter(seeds.nextLong()).next(pulses))
        .limit(cells)
        .toArray(double[][]::new);
  }

  /** Adds a steady echo of the simulated sea's power, at so many cycles a pulse. */
  public static void addTone(double[] cell, double frequency) {
    addEcho(new double[][] {cell}, frequency, pulse -> 0, Math.sqrt(SeaClutter.power()));
  }

  /** Adds an echo to the cell that the way gives for each pulse, if there is such a cell. */
  public static void addEcho(
      double[][] cells, double frequency, IntUnaryOperator way, double amplitude) {
    for (int pulse = 0; pulse < cells[0].length / 2; pulse++) {
      int cell = way.applyAsInt(pulse);
      if (cell >= 0 && cell < cells.length) {
        cells[cell][2 * pulse] += amplitude * Math.cos(2 * Math.PI * frequency * pulse);
        cells[cell][2 * pulse + 1] += amplitude * Math.sin(2 * Math.PI * frequency * pulse);
      }
    }
  }

  /** The cells from {@code first} to before {@code end} of one pulse, at 1 kHz. */
  public static Echoes part(String radar, double[][] cells, int pulse, int first, int end) {
    return new Echoes(
        radar,
        1000L * pulse,
        first,
        Arrays.stream(cells, first, end).mapToDouble(cell -> cell[2 * pulse]).toArray(),
        Arrays.stream(cells, first, end).mapToDouble(cell -> cell[2 * pulse + 1]).toArray());
  }

  public static List<Echoes> pulses(double[][] cells) {
    return IntStream.range(0, cells[0].length / 2)
        .mapToObj(pulse -> part("r", cells, pulse, 0, cells.length))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The rows of pulses that are all accepted. */
  public static List<DwellRow> detect(DwellSettings settings, List<Echoes> pulses) {
    return run(settings, pulses, DwellRow.class);
  }

  public static List<TrackRow> tracks(DwellSettings settings, List<Echoes> pulses) {
    return run(settings, pulses, TrackRow.class);
  }

  /** An output that keeps the rows of one kind. */
  public static <R> SeriesOutput into(List<R> rows, Class<R> kind) {
    return row -> {
      if (kind.isInstance(row)) {
        rows.add(kind.cast(row));
      }
    };
  }

  private static <R> List<R> run(DwellSettings settings, List<Echoes> pulses, Class<R> kind) {
    List<R> rows = new ArrayList<>();
    LineDetector detector = new LineDetector(settings, into(rows, kind));
    RadarState state = new RadarState();
    pulses.forEach(pulse -> assertThat(detector.accept(state, pulse)).isNull());
    detector.flush("r", state);
    return rows;
  }

  public static List<DwellRow> of(int cell, List<DwellRow> rows) {
    return rows.stream().filter(row -> CellKey.parse(row.key()).cell() == cell).toList();
  }

  /** Writes a NumPy array of complex128, pulses by cells. */
  public static Path npy(Path file, double[][] cells, boolean byCell) throws IOException {
    int pulses = cells[0].length / 2;
    String header =
        "{'descr': '<c16', 'fortran_order': %s, 'shape': (%s, %s), }\n"
            .formatted(byCell ? "True" : "False", pulses, cells.length);
    ByteBuffer bytes =
        ByteBuffer.allocate(10 + header.length() + 16 * pulses * cells.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("\223NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1));
    for (int i = 0; i < pulses * cells.length; i++) {
      double[] cell = cells[byCell ? i / pulses : i % cells.length];
      int pulse = byCell ? i % pulses : i / cells.length;
      bytes.putDouble(cell[2 * pulse]).putDouble(cell[2 * pulse + 1]);
    }
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes.array());
  }
}
