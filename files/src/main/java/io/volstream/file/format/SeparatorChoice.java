package io.volstream.file.format;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Row;
import io.volstream.file.format.CsvTable.Separator;
import io.volstream.file.source.FileSettings.Decimal;
import io.volstream.file.source.InputException;
import io.volstream.file.source.ReadOptions;
import io.volstream.pipeline.sample.InputKind;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How well a separator fits the first lines of a text.
 *
 * @param header 3 if it gives volstream's own header; 2 if it gives any header as wide as the rows,
 *     but at most 1 for blanks or a single column, where a title can look like one; else 0
 * @param fragments how many cells have digits but are neither number nor time, as a wrong separator
 *     leaves them
 */
public record SeparatorChoice(Separator separator, int header, long fragments) {
  private static final int CHARS = 100_000;
  private static final int ROWS = 100;
  private static final Predicate<String> HAS_DIGIT = Pattern.compile("\\d").asPredicate();

  public static Separator of(Text text, ReadOptions options) throws IOException {
    // Skips all but the last of the leading comments, since that one may be the header.
    String head = text.head().replaceFirst("^(#.*+\n(?=#))++", "");
    int end = head.indexOf('\n', CHARS);
    String start = end < 0 ? head : head.substring(0, end);
    List<SeparatorChoice> choices = new ArrayList<>();
    for (Separator separator : Separator.values()) {
      if (separator == Separator.NONE || start.indexOf(separator.mark) >= 0) {
        try {
          rate(separator, new CsvTable(text, separator).rows(new StringReader(start)).take(ROWS))
              .ifPresent(choices::add);
        } catch (InputException e) {
          // With this separator the text is no CSV.
        }
      }
    }
    if (options.settings().decimal() == Decimal.COMMA) {
      choices.removeIf(choice -> choice.separator == Separator.COMMA && choice.header == 0);
    }
    if (options.kind() == InputKind.IQ && choices.size() > 1) {
      choices.removeIf(choice -> choice.separator == Separator.NONE);
    }
    return choices.stream()
        .min(
            Comparator.comparingInt((SeparatorChoice choice) -> -choice.header)
                .thenComparingLong(SeparatorChoice::fragments))
        .map(SeparatorChoice::separator)
        .orElse(Separator.COMMA);
  }

  private static Optional<SeparatorChoice> rate(Separator separator, List<Row> rows) {
    boolean weak = separator == Separator.BLANKS || separator == Separator.NONE;
    if (!weak && rows.stream().anyMatch(SeparatorChoice::isCleanHeader)) {
      return Optional.of(new SeparatorChoice(separator, 3, 0));
    }
    List<Row> withDigits = rows.stream().filter(row -> HAS_DIGIT.test(row.text())).toList();
    List<Row> body = withDigits.isEmpty() ? rows : withDigits;
    int width = Row.usualWidth(body);
    if (width < (separator == Separator.NONE ? 1 : 2)) {
      return Optional.empty();
    }
    List<Row> last = body.subList(body.size() / 2, body.size());
    long fragments =
        last.stream()
            .flatMap(row -> row.cells().stream())
            .filter(cell -> cell.type() == Cell.Type.TEXT && HAS_DIGIT.test(cell.text()))
            .count();
    boolean header =
        rows.stream().anyMatch(row -> row.width() == width && !row.isComment() && !row.isData());
    int rank = !weak ? 2 : 2 * fragments < last.size() ? 1 : 0;
    return Optional.of(new SeparatorChoice(separator, header ? rank : 0, fragments));
  }

  private static boolean isCleanHeader(Row row) {
    return Stream.of("key", "time", "value")
        .allMatch(name -> row.texts().stream().anyMatch(name::equalsIgnoreCase));
  }
}
