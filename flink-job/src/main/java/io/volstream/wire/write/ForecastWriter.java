package io.volstream.wire.write;

import io.volstream.row.ForecastRow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/**
 * Writes a forecast as plain Avro, field by field. There is one for each sample, and {@code
 * benchmarks/run encoding-cost} shows that Avro's generic writer takes several times as long. For
 * one thread.
 */
final class ForecastWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);

  byte[] write(ForecastRow row) throws IOException {
    bytes.reset();
    out.writeString(row.key());
    out.writeLong(row.time());
    out.writeLong(row.sequence());
    out.writeDouble(row.value());
    out.writeDouble(row.imag());
    optional(row.mean());
    optional(row.deviation());
    optional(row.volatility());
    optional(row.threshold());
    optional(row.pValue());
    out.writeBoolean(row.detected());
    optional(row.nextMean());
    optional(row.nextVolatility());
    optional(row.nextThreshold());
    out.writeLong(row.modelVersion());
    extras(row.extras().names(), row.extras().values());
    out.flush();
    return bytes.toByteArray();
  }

  private void optional(double value) throws IOException {
    out.writeIndex(Double.isNaN(value) ? 0 : 1);
    if (!Double.isNaN(value)) {
      out.writeDouble(value);
    }
  }

  private void extras(List<String> names, double[] values) throws IOException {
    int present = 0;
    for (double value : values) {
      present += Double.isNaN(value) ? 0 : 1;
    }
    out.setItemCount(present);
    for (int slot = 0; slot < values.length; slot++) {
      if (!Double.isNaN(values[slot])) {
        out.writeString(names.get(slot));
        out.writeDouble(values[slot]);
      }
    }
    out.writeMapEnd();
  }
}
