package io.volstream.file.table;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Row;
import io.volstream.file.source.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts one kind of thing that is left out of a table. */
final class Omissions {
  private final String noun;
  private final String cause;
  private @Nullable Row first;
  private long count;

  Omissions(String noun, String cause) {
    this.noun = noun;
    this.cause = cause;
  }

  void add(Row row) {
    first = requireNonNullElse(first, row);
    count++;
  }

  long count() {
    return count;
  }

  Optional<String> describe(String unit) {
    return Optional.ofNullable(first)
        .map(
            row ->
                "left out %s %s, first in %s %d: %s"
                    .formatted(
                        Words.count(count, noun),
                        cause,
                        unit,
                        row.line(),
                        Words.quoted(row.text())));
  }

  /** Such as "3 cells, first in line 7". */
  String extent(String unit) {
    return "%s, first in %s %d"
        .formatted(Words.count(count, noun), unit, first == null ? 0 : first.line());
  }
}
