package io.volstream.file.format;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.InputBytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose columns another program hands over as arrays, such as those of a data frame. */
public final class MemoryTable extends Table {
  /** Stands for no time, as in NumPy. */
  private static final long NO_TIME = Long.MIN_VALUE;

  private final int size;
  private final List<Heading> headings = new ArrayList<>();
  private final List<IntFunction<Cell>> columns = new ArrayList<>();

  /** The name stands in messages, where a file's would. */
  public MemoryTable(String name, int size) {
    super(new InputBytes(Path.of(name)), "row");
    this.size = size;
  }

  /** NaN is an empty cell. */
  public void addNumbers(Heading heading, double[] numbers) {
    add(
        heading,
        row -> Double.isNaN(numbers[row]) ? Cell.Text.EMPTY : new Cell.Numeric(numbers[row]));
  }

  public void addWholeNumbers(Heading heading, long[] numbers) {
    add(heading, row -> new Cell.Numeric(numbers[row]));
  }

  /** Microseconds since 1970, in UTC or else by a local clock. */
  public void addTimes(Heading heading, long[] micros, boolean utc) {
    add(
        heading,
        row ->
            micros[row] == NO_TIME
                ? Cell.Text.EMPTY
                : new Cell.Time(Cell.Type.DATE, micros[row], utc));
  }

  /** Each row's index among the texts, or -1 for an empty cell. */
  public void addTexts(Heading heading, long[] codes, String[] texts) {
    List<Cell> cells = Stream.of(texts).<Cell>map(Cell.Text::new).toList();
    add(heading, row -> codes[row] < 0 ? Cell.Text.EMPTY : cells.get((int) codes[row]));
  }

  private void add(Heading heading, IntFunction<Cell> column) {
    headings.add(heading);
    columns.add(column);
  }

  @Override
  public String describe() {
    return "a data frame";
  }

  @Override
  public List<Heading> headings() {
    return List.copyOf(headings);
  }

  @Override
  public Rows all() {
    Iterator<Row> rows = IntStream.range(0, size).mapToObj(this::row).iterator();
    return () -> rows.hasNext() ? rows.next() : null;
  }

  private Row row(int index) {
    Cell[] cells = new Cell[columns.size()];
    Arrays.setAll(cells, column -> columns.get(column).apply(index));
    return new Row(index + 1L, Arrays.asList(cells));
  }
}
