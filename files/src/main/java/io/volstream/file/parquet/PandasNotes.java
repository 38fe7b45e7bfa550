package io.volstream.file.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What pandas notes about a frame in a file's footer: its index, its types and its header. */
final class PandasNotes {
  private static final Pattern UNNAMED = Pattern.compile("__index_level_\\d+__");

  /** A column's name under a header of two levels, as in yfinance's {@code ('Close', 'IBM')}. */
  private static final Pattern PAIR = Pattern.compile("\\((['\"]?)(.*?)\\1, (['\"]?)(.*)\\3\\)");

  private final List<String> index = new ArrayList<>();
  private final Map<String, String> types = new HashMap<>();
  private final int levels;

  /** A file from another writer has no such notes, and then nothing is known. */
  PandasNotes(Map<String, String> footer) throws IOException {
    JsonNode notes = new ObjectMapper().readTree(footer.getOrDefault("pandas", "{}"));
    // An index that only counts is described, and not stored.
    notes
        .path("index_columns")
        .valueStream()
        .filter(JsonNode::isTextual)
        .forEach(name -> index.add(name.asText()));
    for (JsonNode column : notes.path("columns")) {
      types.put(column.path("field_name").asText(), column.path("numpy_type").asText());
    }
    levels = notes.path("column_indexes").size() == 2 ? 2 : 1;
  }

  boolean isIndex(String field) {
    return index.contains(field);
  }

  /** Such as {@code period[M]}; empty if it is not known. */
  String type(String field) {
    return types.getOrDefault(field, "");
  }

  /** The rows of the header, one or two. */
  int levels() {
    return levels;
  }

  /** A field's name in one of those rows. */
  String name(String field, int level) {
    Matcher pair = PAIR.matcher(field);
    if (levels == 2 && pair.matches()) {
      String own = pair.group(2 + 2 * level);
      return own.isEmpty() ? pair.group(4 - 2 * level) : own;
    }
    return UNNAMED.matcher(field).matches() ? "" : field;
  }
}
