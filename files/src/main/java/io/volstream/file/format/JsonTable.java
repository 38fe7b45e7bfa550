package io.volstream.file.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.model.RowLayout;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * JSON lines, or one array of records. The fields of the first records are the columns, and those
 * of an inner object, such as {@code extras}, count as the record's own. Records that are arrays
 * make a table without a header.
 */
public final class JsonTable implements Table {
  private static final int RECORDS_FOR_COLUMNS = 1000;
  private static final int MOST_COLUMNS = 10_000;
  private static final Pattern START =
      Pattern.compile("(?:\\s*+(?://|#|```).*+){0,100}+\\s*(\\{\\s*[\"'}]|\\[\\s*[\\[{])");
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private final Text text;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private boolean columnsKnown;

  public JsonTable(Text text) throws IOException {
    this.text = text;
    headRecords().take(RECORDS_FOR_COLUMNS);
    if (!columns.isEmpty()) {
      // Any sample may be the first to have a bound.
      RowLayout.BOUNDS.forEach(this::columnOf);
    }
    columnsKnown = true;
  }

  public static boolean startsLikeOne(String head) {
    return START.matcher(head).lookingAt();
  }

  @Override
  public String describe() {
    return text.describe("JSON");
  }

  @Override
  public InputBytes bytes() {
    return text.bytes();
  }

  @Override
  public Rows head() throws IOException {
    return withHeader(headRecords());
  }

  @Override
  public Rows all() throws IOException {
    return withHeader(records(text.open(), false));
  }

  private Rows headRecords() throws IOException {
    return records(new StringReader(text.head()), !bytes().isAllInHead());
  }

  private Rows withHeader(Rows records) {
    Iterator<Row> header =
        Stream.of(new Row(1, List.copyOf(columns.keySet())))
            .filter(row -> row.width() > 0)
            .iterator();
    return () -> header.hasNext() ? header.next() : records.next();
  }

  private Rows records(Reader reader, boolean mayBeCut) throws IOException {
    JsonParser json = FACTORY.createParser(reader);
    return () -> {
      try {
        return nextRecord(json);
      } catch (JsonProcessingException e) {
        if (mayBeCut && json.currentLocation().getCharOffset() >= text.head().length() - 8) {
          return null;
        }
        throw refusal(json, "not valid JSON: " + e.getOriginalMessage());
      }
    };
  }

  private @Nullable Row nextRecord(JsonParser json) throws IOException {
    JsonToken token = json.nextToken();
    while (token == JsonToken.END_ARRAY
        || (token == JsonToken.START_ARRAY && json.getParsingContext().getParent().inRoot())) {
      token = json.nextToken();
    }
    if (token == null) {
      return null;
    }
    long line = json.currentTokenLocation().getLineNr();
    List<String> cells = new ArrayList<>();
    if (token == JsonToken.START_OBJECT) {
      readFields(json, cells);
    } else if (token == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        cells.add(cell(json));
      }
    } else {
      throw refusal(json, "each record must be a JSON object");
    }
    return new Row(line, cells);
  }

  private void readFields(JsonParser json, List<String> cells) throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        readFields(json, cells);
        continue;
      }
      String cell = cell(json);
      int column = columnOf(name);
      while (cells.size() <= column) {
        cells.add("");
      }
      if (column >= 0 && cells.get(column).isEmpty()) {
        cells.set(column, cell);
      }
    }
  }

  private int columnOf(String name) {
    return columnsKnown || columns.size() == MOST_COLUMNS
        ? columns.getOrDefault(name, -1)
        : columns.computeIfAbsent(name, unused -> columns.size());
  }

  private static String cell(JsonParser json) throws IOException {
    if (json.currentToken().isStructStart()) {
      json.skipChildren();
      return "[…]";
    }
    return json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getText();
  }

  private InputException refusal(JsonParser json, String cause) {
    return new InputException(
        bytes().name() + ", line " + json.currentLocation().getLineNr() + ": " + cause);
  }
}
