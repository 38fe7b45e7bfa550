package io.volstream.backtest;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.volstream.row.ModelRow;
import io.volstream.file.output.TextBuffer;
import io.volstream.record.Records;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes a model's line of JSON as {@link Records#json} would, but quickly, since there is one for
 * each refit. For one thread.
 */
final class ModelLines {
  private static final JsonFactory JSON = new JsonFactory();

  /** Keys, and the names of models and parameters. */
  private final Map<String, byte[]> names = new HashMap<>();

  void write(ModelRow row, TextBuffer out) {
    out.text("{\"key\":").bytes(name(row.key()));
    out.text(",\"time\":\"").time(row.time());
    out.text("\",\"sequence\":").whole(row.sequence());
    out.text(",\"version\":").whole(row.version());
    out.text(",\"model\":").bytes(name(row.model()));
    figures(row.parameters(), out.text(",\"parameters\":{"));
    out.text("},\"logLikelihood\":");
    Double likelihood = row.logLikelihood();
    if (likelihood == null || likelihood.isNaN()) {
      out.text("null");
    } else {
      out.number(likelihood);
    }
    out.text(",\"observations\":").whole(row.observations());
    out.text(",\"iterations\":").whole(row.iterations());
    out.text(row.converged() ? ",\"converged\":true" : ",\"converged\":false");
    out.text(",\"warnings\":[");
    for (int i = 0; i < row.warnings().size(); i++) {
      out.text(i == 0 ? "" : ",").bytes(quoted(row.warnings().get(i)));
    }
    figures(row.extras(), out.text("],\"extras\":{"));
    out.text("}}");
  }

  private void figures(Map<String, Double> figures, TextBuffer out) {
    int start = out.size();
    for (Map.Entry<String, Double> figure : figures.entrySet()) {
      if (out.size() > start) {
        out.ascii(',');
      }
      out.bytes(name(figure.getKey())).ascii(':').number(figure.getValue());
    }
  }

  private byte[] name(String text) {
    return names.computeIfAbsent(text, ModelLines::quoted);
  }

  private static byte[] quoted(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeString(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
