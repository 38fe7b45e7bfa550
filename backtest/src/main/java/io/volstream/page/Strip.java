package io.volstream.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lines of a chart over time, in bounded memory. A row stands for a run of samples: it has the
 * first one's time and the last one's, and each line's lowest and highest value. NaN is no value.
 *
 * <p>A row of one sample takes half as much of a page as a merged one, so up to twice the limit
 * nothing is merged. Beyond that a row begins at each multiple of a power of two, and after each
 * gap. The gaps are the longest pauses, as many as the limit allows. So the rows depend only on the
 * samples and on the last limit, and not on when the limit fell.
 */
public final class Strip {
  /** A line's name, and the significant digits that a page gets of its variation. */
  public record Line(String name, int digits) {}

  private static final int FIRST_ROWS = 4;

  private final List<Line> lines;

  /** Where each line's low stands in a row, with its high after it; −1 until it has a value. */
  private final int[] places;

  /** Row after row, so that a sample touches little memory. */
  private double[] cells = {};

  /** Each row's first and last time. */
  private long[] times = {};

  /** The number of samples before each row. */
  private long[] starts = {};

  /** The shortest pause that is a gap, in microseconds: a power of two. */
  private long leastGap = 1;

  private int gaps;
  private int width;
  private int limit;
  private int rows;
  private long step = 1;
  private long samples;

  public Strip(List<Line> lines, int limit) {
    this.lines = lines;
    this.limit = limit;
    places = new int[lines.size()];
    Arrays.fill(places, -1);
  }

  /** Begins a sample, whose values {@link #put} takes. */
  public void next(long time) {
    boolean gap = rows > 0 && Math.abs(time - times[2 * rows - 1]) >= leastGap;
    if ((samples++ & (step - 1)) == 0 || gap) {
      beginRow(time);
      gaps += gap ? 1 : 0;
      thin();
    }
    times[2 * rows - 1] = time;
  }

  private void beginRow(long time) {
    if (rows == room()) {
      resize(Math.min(2 * limit + 1, Math.max(FIRST_ROWS, 2 * rows)));
    }
    Arrays.fill(times, 2 * rows, 2 * rows + 2, time);
    starts[rows] = samples - 1;
    Arrays.fill(cells, rows * width, (rows + 1) * width, Double.NaN);
    rows++;
  }

  public void put(int line, double low, double high) {
    if (places[line] < 0) {
      if (Double.isNaN(low) && Double.isNaN(high)) {
        return;
      }
      makePlace(line);
    }
    widen((rows - 1) * width + places[line], low, high);
  }

  private void makePlace(int line) {
    double[] wider = new double[room() * (width + 2)];
    Arrays.fill(wider, Double.NaN);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(cells, row * width, wider, row * (width + 2), width);
    }
    cells = wider;
    places[line] = width;
    width += 2;
  }

  private void widen(int cell, double low, double high) {
    if (low < cells[cell] || Double.isNaN(cells[cell])) {
      cells[cell] = low;
    }
    if (high > cells[cell + 1] || Double.isNaN(cells[cell + 1])) {
      cells[cell + 1] = high;
    }
  }

  /** Lowers the limit, and gives up the memory beyond it. */
  public void shrink(int lower) {
    limit = lower;
    thin();
    resize(Math.min(room(), 2 * limit + 1));
  }

  /** Drops all but the newest rows, of a strip that is never allowed to merge. */
  public void keepLast(int wanted) {
    int dropped = Math.max(0, rows - wanted);
    rows -= dropped;
    System.arraycopy(times, 2 * dropped, times, 0, 2 * rows);
    System.arraycopy(cells, dropped * width, cells, 0, rows * width);
  }

  /** Whether a further row would merge the present ones. */
  public boolean isFull() {
    return rows == 2 * limit;
  }

  /** The number of samples so far. */
  public long samples() {
    return samples;
  }

  private int room() {
    return times.length / 2;
  }

  private void thin() {
    if (step == 1 ? rows <= 2 * limit : samples <= step * limit && gaps <= limit) {
      return;
    }
    while (samples > step * limit) {
      step *= 2;
    }
    while (gaps > limit) {
      leastGap *= 2;
      gaps = (int) IntStream.range(1, rows).filter(this::followsGap).count();
    }
    int kept = 0;
    for (int row = 1; row < rows; row++) {
      if (starts[row] % step == 0 || followsGap(row)) {
        kept++;
        starts[kept] = starts[row];
        times[2 * kept] = times[2 * row];
        System.arraycopy(cells, row * width, cells, kept * width, width);
      }
      times[2 * kept + 1] = times[2 * row + 1];
      for (int place = 0; place < width; place += 2) {
        widen(kept * width + place, cells[row * width + place], cells[row * width + place + 1]);
      }
    }
    rows = kept + 1;
  }

  private boolean followsGap(int row) {
    return Math.abs(times[2 * row] - times[2 * row - 1]) >= leastGap;
  }

  private void resize(int room) {
    if (room != room()) {
      times = Arrays.copyOf(times, 2 * room);
      starts = Arrays.copyOf(starts, room);
      cells = Arrays.copyOf(cells, room * width);
    }
  }

  /**
   * Writes each row's first time as the milliseconds since the one before, and a merged row's span
   * and count of samples. Each line that has values is written as its lows and, if they differ, its
   * highs.
   */
  public void writeTo(ObjectNode node) {
    node.put("step", step);
    node.putRawValue(
        "pauses",
        JsonNumbers.millis(rows, row -> times[2 * row] - (row == 0 ? 0 : times[2 * row - 2])));
    if (step > 1) {
      node.putRawValue(
          "spans", JsonNumbers.millis(rows, row -> times[2 * row + 1] - times[2 * row]));
      ArrayNode counts = node.putArray("counts");
      for (int row = 0; row < rows; row++) {
        counts.add((row + 1 < rows ? starts[row + 1] : samples) - starts[row]);
      }
    }
    for (int line = 0; line < lines.size(); line++) {
      if (places[line] >= 0) {
        double[] lows = column(places[line]);
        double[] highs = column(places[line] + 1);
        int digits = lines.get(line).digits() + JsonNumbers.sharedDigits(highs);
        ArrayNode sides = node.putArray(lines.get(line).name());
        sides.addRawValue(JsonNumbers.rounded(lows, digits));
        if (!Arrays.equals(lows, highs)) {
          sides.addRawValue(JsonNumbers.rounded(highs, digits));
        }
      }
    }
  }

  private double[] column(int place) {
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = cells[row * width + place];
    }
    return values;
  }
}
