package io.volstream.file.table;

import io.volstream.file.cell.Row;
import io.volstream.file.cell.Table;
import io.volstream.file.layout.Column;
import io.volstream.file.layout.Roles;
import io.volstream.file.source.ReadOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Watches a table without keys for a second series that begins after the rows which decided its
 * layout: the times start again, or repeat for the first time, just where a steady column changes.
 */
final class SecondKey {
  private final Table table;
  private final List<Column> steady;
  private final int direction;
  private @Nullable Row last;
  private long firstTime;
  private long lastTime;
  private boolean repeated;

  SecondKey(Table table, Roles roles, ReadOptions options) {
    this.table = table;
    boolean keyless = roles.key() == null && options.settings().key().isEmpty();
    steady = roles.ignored().stream().filter(column -> keyless && column.isSteady()).toList();
    direction = roles.timing().newestFirst() ? -1 : 1;
  }

  void check(Row row, long time) {
    // A step back by at least half of the span so far is a new start, and no late row.
    boolean again =
        direction * (time - lastTime) < 0
            && direction * (time - firstTime) <= direction * (lastTime - time);
    if (last == null) {
      firstTime = time;
    } else if (again || (time == lastTime && !repeated)) {
      repeated |= time == lastTime;
      for (Column column : steady) {
        if (!row.cell(column.index).equals(last.cell(column.index))) {
          throw table.refusal(
              row.line(),
              "the time does not go on where %s changes; if that holds the keys, name it with --key-column, or else set file.key for one series"
                  .formatted(column.describe()));
        }
      }
    }
    last = row;
    lastTime = time;
  }
}
