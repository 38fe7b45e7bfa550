package io.volstream.file.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.Words;
import io.volstream.model.RowLayout;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON lines, or an array of records, which may stand inside one object as a web service wraps it.
 * The fields of the first records are the columns, and those of {@code extras} count as the
 * record's own. Records that are arrays make a table without names.
 */
public final class JsonTable extends Table {
  private static final int RECORDS_FOR_COLUMNS = 1000;
  private static final int MOST_COLUMNS = 10_000;
  public static final Pattern START =
      Pattern.compile("(?:\\s*+(?://|#|```).*+){0,100}+\\s*(\\{\\s*[\"'}]|\\[\\s*[\\[{])");
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private final Text text;
  private final Map<List<String>, Integer> columns = new LinkedHashMap<>();
  private boolean columnsKnown;

  /** The path of the array inside the one object; empty if there is no such object. */
  private final String wrapped;

  private final boolean chosen;

  public JsonTable(Text text, Optional<String> wanted) throws IOException {
    super(text.bytes(), "line");
    this.text = text;
    Map<String, Long> arrays = wrappedArrays();
    chosen = wanted.filter(arrays::containsKey).isPresent();
    wrapped =
        chosen
            ? wanted.orElseThrow()
            : arrays.keySet().stream().max(Comparator.comparing(arrays::get)).orElse("");
    head().take(RECORDS_FOR_COLUMNS);
    if (!columns.isEmpty()) {
      // Any sample may be the first to have a bound.
      RowLayout.BOUNDS.forEach(bound -> columnOf(List.of(bound)));
    }
    columnsKnown = true;
  }

  /** The lengths of the arrays of records, if the head is one object or its start. */
  private Map<String, Long> wrappedArrays() throws IOException {
    Map<String, Long> arrays = new LinkedHashMap<>();
    JsonParser json = FACTORY.createParser(text.head());
    JsonStreamContext root = json.getParsingContext();
    try {
      for (String path;
          root.getEntryCount() < 2 && (path = nextInArray(json)) != null && !path.isEmpty();
          json.skipChildren()) {
        arrays.merge(path, 1L, Long::sum);
      }
    } catch (JsonProcessingException e) {
      // The head may end within the object. Any other fault shows when the records are read.
    }
    arrays.values().removeIf(length -> length < 2 || root.getEntryCount() > 1);
    return arrays;
  }

  /** Moves to the start of the next record in any array, and gives that array's path. */
  private static @Nullable String nextInArray(JsonParser json) throws IOException {
    for (JsonToken token; (token = json.nextToken()) != null; ) {
      JsonStreamContext around = json.getParsingContext().getParent();
      if (token.isStructStart() && around.inArray()) {
        return around
            .getParent()
            .pathAsPointer()
            .toString()
            .replaceFirst("/", "")
            .replace('/', '.');
      }
    }
    return null;
  }

  @Override
  public String describe() {
    return text.describe(
        wrapped.isEmpty() ? "JSON" : "JSON, the records in " + Words.quoted(wrapped));
  }

  @Override
  public List<Heading> headings() {
    return Heading.ofPaths(columns.keySet());
  }

  @Override
  public Rows head() throws IOException {
    return records(new StringReader(text.head()), !bytes.isAllInHead());
  }

  @Override
  public Rows all() throws IOException {
    return records(text.open(), false);
  }

  private Rows records(Reader reader, boolean mayBeCut) throws IOException {
    JsonParser json = FACTORY.createParser(reader);
    Map<String, Long> arrays = new LinkedHashMap<>();
    return () -> {
      try {
        return (wrapped.isEmpty() ? toRecord(json) : toWrappedRecord(json, arrays))
            ? record(json)
            : null;
      } catch (JsonProcessingException e) {
        if (mayBeCut && json.currentLocation().getCharOffset() >= text.head().length() - 8) {
          return null;
        }
        throw refusal(
            json.currentLocation().getLineNr(), "not valid JSON: " + e.getOriginalMessage());
      }
    };
  }

  private static boolean toRecord(JsonParser json) throws IOException {
    JsonToken token = json.nextToken();
    while (token == JsonToken.END_ARRAY
        || (token == JsonToken.START_ARRAY && json.getParsingContext().getParent().inRoot())) {
      token = json.nextToken();
    }
    return token != null;
  }

  /**
   * Counts the records of all arrays, since to pass over another of like length would lose data.
   */
  private boolean toWrappedRecord(JsonParser json, Map<String, Long> arrays) throws IOException {
    for (String path; (path = nextInArray(json)) != null; json.skipChildren()) {
      arrays.merge(path, 1L, Long::sum);
      if (path.equals(wrapped)) {
        return true;
      }
    }
    long read = arrays.getOrDefault(wrapped, 0L);
    arrays.values().removeIf(length -> length < 2 || 10 * length < read);
    if (!chosen && arrays.size() > 1) {
      throw bytes.refusal(
          "there are records in "
              + Words.list(arrays.keySet())
              + "; choose one of them with --set file.sheet=NAME");
    }
    return false;
  }

  private Row record(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    long line = json.currentTokenLocation().getLineNr();
    List<Cell> cells = new ArrayList<>();
    if (token == JsonToken.START_OBJECT) {
      readFields(json, List.of(), cells);
    } else if (token == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        cells.add(cell(json));
      }
    } else {
      throw refusal(line, "each record must be a JSON object");
    }
    return new Row(line, cells);
  }

  private void readFields(JsonParser json, List<String> parent, List<Cell> cells)
      throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      List<String> path = new ArrayList<>(parent);
      path.add(name);
      if (json.nextToken() == JsonToken.START_OBJECT) {
        readFields(json, name.equals("extras") ? parent : path, cells);
        continue;
      }
      Cell cell = cell(json);
      int column = columnOf(path);
      while (cells.size() <= column) {
        cells.add(Cell.Text.EMPTY);
      }
      if (column >= 0 && cells.get(column).isEmpty()) {
        cells.set(column, cell);
      }
    }
  }

  private int columnOf(List<String> path) {
    return columnsKnown || columns.size() == MOST_COLUMNS
        ? columns.getOrDefault(path, -1)
        : columns.computeIfAbsent(path, unused -> columns.size());
  }

  private static Cell cell(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    json.skipChildren();
    return switch (token) {
      case START_ARRAY, START_OBJECT -> Cell.Text.OTHER;
      case VALUE_NULL -> Cell.Text.EMPTY;
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Cell.Numeric(json.getNumberValue());
      default -> new Cell.Text(json.getText());
    };
  }
}
