package io.volstream.page;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.file.source.TimeScale;
import io.volstream.row.DetectionRow;
import org.jspecify.annotations.Nullable;

/** The JSON that the pages read. {@code build/externs.js} gives its types. */
public final class PageData {
  /** Significant digits enough for a picture. */
  public static final int DIGITS = 5;

  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** The largest power of ten that a double holds exactly. */
  private static final int EXACT_POWER = 22;

  private PageData() {}

  public static ObjectNode object() {
    return JSON.createObjectNode();
  }

  /** The text has no {@code <}, so nothing in it can end the element that holds it. */
  public static String text(JsonNode node) throws JsonProcessingException {
    return JSON.writeValueAsString(node).replace("<", "\\u003c");
  }

  /** Shortened where that is cheap, and null if it is not finite. */
  public static @Nullable Double rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return null;
    }
    double decimals = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
    if (decimals > EXACT_POWER) {
      return value;
    }
    double scale = Math.pow(10, Math.max(0, decimals));
    return Math.rint(value * scale) / scale;
  }

  /** A detection as a row of a table. */
  public static ObjectNode detection(DetectionRow row, TimeScale times) {
    return object()
        .put("time", times.format(row.time()))
        .put("at", (double) row.time() / 1000)
        .put("threshold", rounded(row.threshold(), DIGITS))
        .put("value", rounded(row.value(), DIGITS))
        .put("imag", rounded(row.imag(), DIGITS))
        .put("score", rounded(row.score(), DIGITS))
        .put("pValue", rounded(row.pValue(), DIGITS));
  }
}
