package io.volstream.backtest.roc;

import io.volstream.file.source.InputException;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.radar.CellKey;
import io.volstream.row.Input;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers a file's range cells, and tells those that are named as targets from the others. */
public final class SceneCells {
  private final Map<String, Clutter> cells = new LinkedHashMap<>();

  /** The first cell's first sample, the time of its last, and their number. */
  private @Nullable Input first;

  private long lastTime;
  private long samples;

  public void add(Input sample) {
    first = first == null ? sample : first;
    if (sample.key().equals(first.key())) {
      lastTime = sample.time();
      samples++;
    }
    cells.computeIfAbsent(sample.key(), unused -> new Clutter()).add(sample);
  }

  /** Pulses a second by the first cell's times, or NaN if those only count the pulses. */
  public double pulseRate(TimeScale times) {
    long span = first == null ? 0 : lastTime - first.time();
    return times.counts() || span <= 0 ? Double.NaN : 1e6 * (double) (samples - 1) / (double) span;
  }

  /** Leaves out the cells that never change, and returns their keys. */
  public List<String> dropConstant() {
    List<String> constant =
        cells.keySet().stream()
            .filter(key -> !(Objects.requireNonNull(cells.get(key)).power() > 0))
            .toList();
    constant.forEach(cells::remove);
    return constant;
  }

  /** Each name is a key, or the number of a cell. */
  public Scene scene(List<String> targets, int pulses) {
    return new Scene(
        List.copyOf(cells.values()),
        targets.stream().map(this::find).collect(Collectors.toSet()),
        pulses);
  }

  private Clutter find(String name) {
    List<String> keys =
        cells.containsKey(name)
            ? List.of(name)
            : cells.keySet().stream()
                .filter(
                    key ->
                        name.matches("\\d{1,9}")
                            && CellKey.parse(key).cell() == Integer.parseInt(name))
                .toList();
    if (keys.size() != 1) {
      throw new InputException(
          "--target-cells names %s, which must be one of the file's cells: %s"
              .formatted(Words.quoted(name), Words.list(cells.keySet())));
    }
    return Objects.requireNonNull(cells.get(keys.get(0)));
  }
}
