package io.volstream.file.table;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Table;
import io.volstream.file.layout.Layout;
import io.volstream.file.layout.Roles;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Judges the rows among the data that are no samples.
 *
 * <p>Comments are passed over. What titles, headers and notes mean shows in the next row of data:
 * if there is none they are footnotes, if its time goes on from before them two files were joined,
 * and if its time starts again or its columns differ, a second table has begun.
 */
final class Interruptions {
  private static final int MOST_LINES = 200;

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|average|mean|min|max|count)\\b.*");
  private static final Pattern PROSE = Pattern.compile("^[#*`\032]|\\p{L}{2}[^ :]{0,3}[ :]");
  private static final Pattern EVENT = Pattern.compile("(?i)\\d (Dividend|Stock Splits?)$");
  private static final Pattern SWALLOWED_ROW = Pattern.compile("\n.*\\d[,;\t|]-?\\d");

  private final Table table;
  private final Layout layout;
  private final Roles roles;
  private final Omissions comments = new Omissions("line", "with a remark or the header again");
  private final List<String> warnings = new ArrayList<>();

  /** The rows since the last sample, comments aside. */
  private final List<Row> pending = new ArrayList<>();

  /** The first fault among the pending rows. A repeated title or header is no fault. */
  private @Nullable InputException fault;

  private boolean afterBlank;
  private boolean ended;
  private long lastLine;

  /** One key's times show where the rows start again. */
  private @Nullable String firstKey;

  private long firstTime;
  private long lastTime;

  Interruptions(Layout layout, Roles roles) {
    table = layout.table();
    this.layout = layout;
    this.roles = roles;
  }

  /** Whether a second table has begun, which is not read. */
  boolean hasEnded() {
    return ended;
  }

  /** Takes note of a row that was read, and throws if the lines above it cannot be explained. */
  void afterSample(Row row, String key, long time) {
    if (!pending.isEmpty()) {
      settle(key, time);
    }
    if (firstKey == null) {
      firstKey = key;
      firstTime = time;
    }
    if (key.equals(firstKey)) {
      lastTime = time;
    }
    lastLine = row.line();
  }

  private void settle(String key, long time) {
    boolean known = roles.timing().hasTimes() && key.equals(firstKey);
    boolean goesBack = known && (roles.timing().newestFirst() ? time > lastTime : time < lastTime);
    boolean startsAgain = goesBack && time == firstTime;
    Row header = header();
    if (fault == null) {
      ended = startsAgain && afterBlank;
      if (startsAgain && !ended && warnings.isEmpty()) {
        warnings.add(
            "warning: the times start again after the header in "
                + place()
                + ", so a second table may start there");
      }
    } else if (header == null) {
      ended = startsAgain;
      if (!ended) {
        throw fault;
      }
    } else if (pending.size() == 1 && !afterBlank) {
      ended = continues(header) ? startsAgain : goesBack;
      if (!ended && !continues(header)) {
        throw new InputException(
            fault.getMessage() + "; if this is a header, it names other columns than the first");
      }
    } else {
      ended = !continues(header) || goesBack || !roles.timing().hasTimes();
    }
    if (!ended) {
      pending.forEach(comments::add);
      pending.clear();
      fault = null;
    }
  }

  /** The last of the pending rows that has words over the numbers that are read. */
  private @Nullable Row header() {
    return pending.stream().filter(this::isHeader).reduce((one, later) -> later).orElse(null);
  }

  private boolean isHeader(Row row) {
    int width = layout.columns().size();
    if (layout.header() != null && isAbove(row)) {
      return layout.header().text().equals(plain(row));
    }
    // With keys and without times, "A,oops" is a bad row and no header.
    return row.isWords()
        && row.filledWidth() >= Math.max(2, width - 1)
        && (roles.timing().hasTimes() || roles.key() == null || roles.fit(row));
  }

  private boolean continues(Row header) {
    return !layout.hasNames() || isAbove(header) || roles.fit(header);
  }

  /** Passes over a row that could not be read, or throws its fault or that of a line above it. */
  void afterFault(Row row, InputException why) {
    if (SWALLOWED_ROW.matcher(row.text()).find()) {
      throw table.refusal(row.line(), "a stray quotation mark above joins several rows");
    }
    boolean repeated = isAbove(row);
    // Yahoo's table has rows for dividends and splits among the prices.
    if (!repeated
        && (EVENT.matcher(row.text()).find() || (row.isComment() && !looksLikeSample(row)))) {
      comments.add(row);
    } else if (repeated
        || (firstKey != null && !looksLikeSample(row) && pending.size() < MOST_LINES)) {
      afterBlank = pending.isEmpty() ? row.line() > lastLine + 1 : afterBlank;
      pending.add(row);
      fault = repeated ? fault : requireNonNullElse(fault, why);
    } else if (fault != null && hasTitleOrHeader()) {
      ended = true;
    } else {
      throw requireNonNullElse(fault, why);
    }
    lastLine = row.line();
  }

  /** Whether the pending rows may head a table whose rows cannot be read as the first's are. */
  private boolean hasTitleOrHeader() {
    Row header = header();
    return header == null
        ? afterBlank && pending.stream().anyMatch(row -> row.isWords() && row.filledWidth() > 1)
        : pending.size() > 1 || afterBlank || !continues(header);
  }

  private boolean isAbove(Row row) {
    String text = plain(row);
    return layout.above().stream().anyMatch(above -> above.text().equals(text));
  }

  /** Files that were joined repeat their headers, each perhaps after a byte-order mark. */
  private static String plain(Row row) {
    return row.text().replace("\uFEFF", "").replace("\"", "");
  }

  /** Whether the row starts as a total or a mean does, where the table has numbers. */
  boolean isSummary(Row row) {
    return layout.columns().get(0).type.isData()
        && row.cell(0) instanceof Cell.Text first
        && first.text().compareTo("A") > 0
        && SUMMARY.matcher(first.text()).matches();
  }

  private boolean looksLikeSample(Row row) {
    if (roles.timing().columns().stream()
        .limit(1)
        .anyMatch(each -> row.cell(each.index).type().isData())) {
      return true;
    }
    if (row.texts().stream().anyMatch(SUMMARY.asMatchPredicate())) {
      return false;
    }
    boolean hasValue =
        roles.values().columns().stream()
            .anyMatch(column -> row.cell(column.index).type() == Cell.Type.NUMBER);
    boolean prose = PROSE.matcher(row.cell(0).text()).find() && !row.cell(0).type().isData();
    if (!roles.timing().hasTimes()) {
      return !(prose || isHeader(row)) || (hasValue && roles.key() != null);
    }
    // A last row that was cut short has a key or a part of a time, but no sentence.
    return !prose
        && (hasValue || row.texts().stream().anyMatch(cell -> cell.matches("\\d[\\d:./T -]*")));
  }

  private String place() {
    return table.unit + " " + pending.get(0).line();
  }

  List<String> remarks() {
    List<String> lines = new ArrayList<>();
    comments.describe(table.unit).ifPresent(lines::add);
    lines.addAll(warnings);
    if (ended) {
      lines.add(
          "warning: a second table starts at %s, with %s. Only the first was read; save another as a file of its own"
              .formatted(place(), Words.quoted(pending.get(0).text())));
    } else {
      Omissions notes = new Omissions("line", "below the data");
      pending.forEach(notes::add);
      notes.describe(table.unit).ifPresent(lines::add);
    }
    return lines;
  }
}
