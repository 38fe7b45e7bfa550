package io.volstream.backtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.row.ForecastRow;
import io.volstream.file.output.CsvOutput;
import io.volstream.file.output.TextBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a forecast's line of CSV as {@link RecordTable} would, but quickly, since there is one for
 * each sample. For one thread.
 */
final class ForecastLines {
  private static final byte[] DETECTED = ",true".getBytes(UTF_8);
  private static final byte[] UNDETECTED = ",false".getBytes(UTF_8);

  private final ExtraColumns extras;
  private final Map<String, byte[]> keyCells = new HashMap<>();

  ForecastLines(List<String> extras) {
    this.extras = new ExtraColumns(extras);
  }

  void write(ForecastRow row, TextBuffer out) {
    byte[] key = keyCells.get(row.key());
    out.bytes(key == null ? addKey(row.key()) : key);
    out.time(row.time()).ascii(',').whole(row.sequence());
    cells(
        out,
        row.value(),
        row.imag(),
        row.mean(),
        row.deviation(),
        row.volatility(),
        row.threshold(),
        row.pValue());
    out.bytes(row.detected() ? DETECTED : UNDETECTED);
    cells(out, row.nextMean(), row.nextVolatility(), row.nextThreshold());
    out.ascii(',').whole(row.modelVersion());
    cells(out, extras.of(row.extras()));
  }

  /** Gives the key's cell, with the comma after it. */
  private byte[] addKey(String key) {
    byte[] cell = (CsvOutput.line(CsvOutput.text(key)) + ",").getBytes(UTF_8);
    keyCells.put(key, cell);
    return cell;
  }

  private static void cells(TextBuffer out, double... numbers) {
    for (double number : numbers) {
      out.ascii(',').number(number);
    }
  }
}
