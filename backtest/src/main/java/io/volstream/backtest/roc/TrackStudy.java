package io.volstream.backtest.roc;

import io.volstream.backtest.roc.TrackTable.Score;
import io.volstream.radar.DwellSettings;
import io.volstream.radar.Echoes;
import io.volstream.row.TrackRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Scores the tracks of a scene: those of its real targets, its false ones, and those of targets
 * that cross its clutter. A track is a target's where it is in the target's cell or the next.
 */
final class TrackStudy {
  /** An added target comes after so many dwells of clutter, and stays for at most so many. */
  private static final int LEAD = 4;

  private static final int LIFE = 40;

  /** It crosses a cell in so many dwells, and so stays within a patch of so many cells. */
  private static final int FASTEST = 5;

  private static final int SLOWEST = 20;
  private static final int PATCH = LIFE / FASTEST;

  private final Scene scene;
  private final DwellSettings settings;

  TrackStudy(Scene scene, DwellSettings settings) {
    this.scene = scene;
    this.settings = settings;
  }

  /** Named cells that are neighbours hold one target. The rows are those of the whole scene. */
  Score named(List<TrackRow> rows) {
    Score score = new Score();
    int[] cells = targetCells();
    for (int first = 0, last = 0; first < cells.length; first = ++last) {
      while (last + 1 < cells.length && cells[last + 1] == cells[last] + 1) {
        last++;
      }
      long low = cells[first] - 1L;
      long high = cells[last] + 1L;
      score.add(
          rows.stream()
              .filter(row -> row.cell() >= low && row.cell() <= high)
              .filter(row -> !row.ends())
              .map(row -> new Score.Report(row.track(), dwell(row)))
              .toList(),
          scene.dwells);
    }
    return score;
  }

  /** The tracks that start neither in a named cell nor next to one. */
  long falseTracks(List<TrackRow> rows) {
    int[] cells = targetCells();
    return rows.stream()
        .filter(TrackRow::starts)
        .filter(row -> IntStream.of(cells).allMatch(cell -> Math.abs(row.cell() - cell) > 1))
        .count();
  }

  private int[] targetCells() {
    List<Integer> order = scene.inRange();
    return IntStream.range(0, order.size())
        .filter(cell -> order.get(cell) >= scene.clutterMembers)
        .toArray();
  }

  /**
   * Adds one target at a time to a patch of the clutter. Each is Swerling I from dwell to dwell.
   *
   * @param dopplers targets to take the Doppler from, for each real clutter cell
   */
  Score added(int count, double scrDb, List<List<Target>> dopplers, RandomGenerator random) {
    List<Target> drawn = dopplers.stream().flatMap(List::stream).toList();
    int lead = Math.min(LEAD, scene.dwells / 4);
    int life = Math.min(LIFE, scene.dwells - lead);
    Score score = new Score();
    for (int i = 0; i < count; i++) {
      int firstMember = random.nextInt(scene.clutterMembers - PATCH + 1);
      int firstPulse = random.nextInt(scene.dwells - lead - life + 1) * scene.pulses;
      double pulsesInACell = scene.pulses * (FASTEST + (SLOWEST - FASTEST) * random.nextDouble());
      boolean recedes = random.nextInt(2) == 0;
      int onset = lead * scene.pulses;
      Crossing target =
          new Crossing(
              pulse -> {
                int crossed = (int) (Math.max(0, pulse - onset) / pulsesInACell);
                return recedes ? crossed : PATCH - 1 - crossed;
              },
              drawn.get(random.nextInt(drawn.size())).doppler(),
              IntStream.range(0, lead + life)
                  .mapToDouble(dwell -> dwell < lead ? 0 : -Math.log1p(-random.nextDouble()))
                  .map(power -> power * Math.pow(10, scrDb / 10))
                  .toArray());
      score.add(
          cross(target, firstMember, firstPulse).stream()
              .filter(row -> !row.ends() && dwell(row) >= lead)
              .filter(row -> Math.abs(row.cell() - target.cell.applyAsInt((int) row.time())) <= 1)
              .map(row -> new Score.Report(row.track(), dwell(row) - lead))
              .toList(),
          life);
    }
    return score;
  }

  /**
   * A target on its way through a patch.
   *
   * @param cell its cell in the patch at each pulse
   * @param doppler in radians a pulse
   * @param powers over the clutter's, in each dwell
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Crossing(IntUnaryOperator cell, double doppler, double[] powers) {}

  private List<TrackRow> cross(Crossing target, int firstMember, int firstPulse) {
    List<Integer> patch = IntStream.range(firstMember, firstMember + PATCH).boxed().toList();
    List<TrackRow> rows = new ArrayList<>();
    SceneRun run =
        new SceneRun(
            scene,
            patch,
            settings,
            row -> {
              if (row instanceof TrackRow track) {
                rows.add(track);
              }
            });
    double[] clutter = patch.stream().mapToDouble(scene::power).toArray();
    for (int pulse = 0; pulse < target.powers.length * scene.pulses; pulse++) {
      Echoes echoes = run.echoes(firstPulse + pulse, pulse);
      int cell = target.cell.applyAsInt(pulse);
      double amplitude = Math.sqrt(clutter[cell] * target.powers[pulse / scene.pulses]);
      echoes.real()[cell] += amplitude * Math.cos(target.doppler * pulse);
      echoes.imag()[cell] += amplitude * Math.sin(target.doppler * pulse);
      run.accept(echoes);
    }
    return rows;
  }

  /** From 0. A run's times are the numbers of its pulses. */
  private int dwell(TrackRow row) {
    return (int) (row.time() / scene.pulses);
  }
}
