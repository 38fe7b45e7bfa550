package io.volstream.file.layout;

import io.volstream.file.cell.Row;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that have no role yet. */
final class FreeColumns {
  final Layout layout;
  private final Set<Column> free;

  FreeColumns(Layout layout) {
    this.layout = layout;
    free = new LinkedHashSet<>(layout.columns());
  }

  /** Whether the header is volstream's own, in which {@code value} always holds the values. */
  boolean isClean() {
    return Stream.of("key", "value")
        .allMatch(name -> layout.columns().stream().anyMatch(column -> column.name.is(name)));
  }

  List<Column> all(Predicate<Column> test) {
    return free.stream().filter(test).toList();
  }

  /** Takes the first column that passes the first test that any passes. */
  @Nullable Column take(List<Predicate<Column>> tests) {
    Column found = tests.stream().flatMap(test -> all(test).stream()).findFirst().orElse(null);
    free.remove(found);
    return found;
  }

  /** Frees one column, and takes another. */
  void swap(Column freed, Column taken) {
    free.add(freed);
    free.remove(taken);
  }

  List<Column> takeAll(List<Column> columns) {
    columns.forEach(free::remove);
    return columns;
  }

  /** Takes the columns with a name, in any letter case, or the one with this number. */
  private List<Column> takeNamed(String wanted, String flag) {
    String words = Name.words(wanted);
    return Stream.<Predicate<Column>>of(
            column -> column.heading.path().equals(wanted),
            column -> column.isNamed(wanted),
            column -> !words.isEmpty() && column.name.is(words),
            column -> String.valueOf(column.index + 1).equals(wanted))
        .map(test -> layout.columns().stream().filter(test).toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .map(this::takeAll)
        .orElseThrow(() -> askToChoose("no column is named " + Words.quoted(wanted), flag));
  }

  /** Takes the columns for one name, or for several with commas between. */
  List<Column> takeSeveral(String wanted, String flag) {
    boolean one = layout.columns().stream().anyMatch(column -> column.isNamed(wanted));
    return Stream.of(one ? new String[] {wanted} : wanted.split(",", -1))
        .flatMap(name -> takeNamed(name.strip(), flag).stream())
        .toList();
  }

  /** Takes the column that the user chose; null if none was. */
  @Nullable Column takeGiven(@Nullable String wanted, String flag) {
    return wanted == null ? null : only(takeNamed(wanted, flag), flag);
  }

  /** The single column in a list of columns of one name; several are an error. */
  Column only(List<Column> columns, String flag) {
    if (columns.size() > 1) {
      throw refusal(
          "the header has the column %s more than once; choose one by its number with %s"
              .formatted(columns.get(0).describe(), flag));
    }
    return columns.get(0);
  }

  InputException askToChoose(String cause, String flag) {
    return refusal(
        "%s; choose one with %s. The columns are %s"
            .formatted(cause, flag, Column.list(layout.columns())));
  }

  /** An error that cites the header's line, if there is a header. */
  InputException refusal(String cause) {
    Row header = layout.header();
    return header == null
        ? layout.table().bytes.refusal(cause)
        : layout.table().refusal(header.line(), cause);
  }
}
