package io.volstream.file.format;

import io.volstream.engine.sampling.InputKind;
import io.volstream.file.cell.CellType;
import io.volstream.file.cell.Row;
import io.volstream.file.format.Separator.StrayQuotes;
import io.volstream.file.layout.Layout;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How well a separator fits the first lines of a text.
 *
 * @param headerScore 0 if no header has as many cells as the rows; else 2, but at most 1 for blanks
 *     or a single column, where a title can look like a header
 * @param fragments how many cells have digits but are neither number nor time, as a wrong separator
 *     leaves them
 */
public record SeparatorChoice(Separator separator, int headerScore, long fragments) {

  private static final int CHARS = 100_000;
  private static final Pattern DIGIT = Pattern.compile("\\d");

  public static Separator of(String head, ReadOptions options) throws IOException {
    Optional<Separator> clean = Separator.ofCleanHeader(head);
    if (clean.isPresent()) {
      return clean.get();
    }
    // Skips all but the last of the leading comments, since that one may be the header.

    int first = 0;
    while (head.startsWith("#", first) && head.startsWith("\n#", head.indexOf('\n', first))) {
      first = head.indexOf('\n', first) + 1;
    }
    int end = head.indexOf('\n', first + CHARS);
    String start = head.substring(first, end < 0 ? head.length() : end);
    List<SeparatorChoice> choices = new ArrayList<>();
    for (Separator separator : Separator.values()) {
      if (separator == Separator.NONE || start.indexOf(separator.mark()) >= 0) {
        rate(separator, separator.firstRows(start, StrayQuotes.REFUSED)).ifPresent(choices::add);
      }
    }
    if (options.settings().decimal() == Decimal.COMMA) {
      choices.removeIf(choice -> choice.separator == Separator.COMMA && choice.headerScore == 0);
    }
    if (options.kind() == InputKind.IQ && choices.size() > 1) {
      choices.removeIf(choice -> choice.separator == Separator.NONE);
    }
    return choices.stream()
        .min(
            Comparator.comparingInt((SeparatorChoice choice) -> -choice.headerScore)
                .thenComparingLong(SeparatorChoice::fragments)
                .thenComparing(SeparatorChoice::separator))
        .map(SeparatorChoice::separator)
        .orElse(Separator.COMMA);
  }

  private static Optional<SeparatorChoice> rate(Separator separator, List<Row> rows) {
    List<Row> withDigits = rows.stream().filter(row -> DIGIT.matcher(row.text()).find()).toList();
    List<Row> body = withDigits.isEmpty() ? rows : withDigits;
    int width = Layout.usualWidth(body);
    if (rows.isEmpty() || (width < 2 && separator != Separator.NONE)) {
      return Optional.empty();
    }
    List<Row> last = body.subList(body.size() / 2, body.size());
    long fragments =
        last.stream()
            .flatMap(row -> row.cells().stream())
            .filter(cell -> CellType.of(cell) == CellType.TEXT && DIGIT.matcher(cell).find())
            .count();
    boolean header =
        rows.stream()
            .anyMatch(
                row ->
                    row.width() == width && !row.cell(0).startsWith("#") && !CellType.isData(row));
    boolean weak = separator == Separator.BLANKS || separator == Separator.NONE;
    int rank = !weak ? 2 : 2 * fragments < last.size() ? 1 : 0;
    return Optional.of(new SeparatorChoice(separator, header ? rank : 0, fragments));
  }
}
