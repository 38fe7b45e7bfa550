package io.volstream.file.layout;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Row;
import io.volstream.file.cell.TimeReader;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whether a table runs from the newest row to the oldest, by the steps within each key. */
final class OrderQuestion implements Question {
  private static final int MOST_KEYS = 100_000;

  private final @Nullable Column keys;
  private final Function<Row, String> time;
  private final TimeReader reader;
  private final Map<String, Long> lastTimes = new HashMap<>();
  private long rows;
  private long forward;
  private long back;

  OrderQuestion(@Nullable Column keys, Function<Row, String> time, TimeReader reader) {
    this.keys = keys;
    this.time = time;
    this.reader = reader;
  }

  @Override
  public void see(Row row) {
    rows++;
    String key = keys == null ? "" : row.cell(keys.index());
    long now;
    try {
      now = reader.read(time.apply(row), key);
    } catch (DateTimeException e) {
      // A footnote, or a bad time that TableSource will report.
      return;
    }
    long last = requireNonNullElse(lastTimes.put(key, now), now);
    forward += now > last ? 1 : 0;
    back += now < last ? 1 : 0;
  }

  @Override
  public boolean isOpen() {
    return forward + back == 0 && rows < MOST_KEYS;
  }

  /** Tolerates a few steps forward, which come from rows out of order or from joined files. */
  boolean isNewestFirst() {
    return back > 3 * forward;
  }
}
