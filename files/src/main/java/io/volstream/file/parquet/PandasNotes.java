package io.volstream.file.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.file.cell.Heading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What pandas notes about a frame in a file's footer: its index, its types and its header. */
final class PandasNotes {
  private static final Pattern UNNAMED = Pattern.compile("__index_level_\\d+__");

  /** A column's name under a header of two levels, as in yfinance's {@code ('Close', 'IBM')}. */
  private static final Pattern PAIR = Pattern.compile("\\((['\"]?)(.*?)\\1, (['\"]?)(.*)\\3\\)");

  private final List<String> index = new ArrayList<>();
  private final Map<String, String> types = new HashMap<>();
  private final boolean twoLevels;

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
    twoLevels = notes.path("column_indexes").size() == 2;
  }

  boolean isIndex(String field) {
    return index.contains(field);
  }

  /** Such as {@code period[M]}; empty if it is not known. */
  String type(String field) {
    return types.getOrDefault(field, "");
  }

  /** A field's heading, under a header of one level or two. */
  Heading heading(Heading field) {
    Matcher pair = PAIR.matcher(field.path());
    if (twoLevels && pair.matches()) {
      String first = StringUtils.defaultIfEmpty(pair.group(2), pair.group(4));
      return new Heading(first, first, StringUtils.defaultIfEmpty(pair.group(4), first));
    }
    String label = twoLevels ? field.path() : "";
    return UNNAMED.matcher(field.path()).matches()
        ? new Heading("")
        : new Heading(field.path(), field.name(), label);
  }
}
