package io.volstream.wire.write;

import io.volstream.record.OutputKind;
import io.volstream.row.Field;
import io.volstream.row.ForecastRow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/**
 * Writes a forecast as plain Avro, field by field. There is one for each sample, and Avro's generic
 * writer takes several times as long. For one thread.
 */
final class ForecastWriter {
  private static final List<Field> FIELDS = Field.of(ForecastRow.class);

  private final boolean[] optional = new boolean[FIELDS.size()];
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);

  ForecastWriter() {
    OutputKind.FORECASTS
        .schema()
        .getFields()
        .forEach(field -> optional[field.pos()] = field.schema().isNullable());
  }

  byte[] write(ForecastRow row) throws IOException {
    bytes.reset();
    out.writeString(row.key());
    for (int i = 1; i < FIELDS.size() - 1; i++) {
      Field field = FIELDS.get(i);
      switch (field.type()) {
        case NUMBER -> number(field.number(row), optional[i]);
        case FLAG -> out.writeBoolean(field.flag(row));
        default -> out.writeLong(field.whole(row));
      }
    }
    extras(row.extras().names(), row.extras().values());
    out.flush();
    return bytes.toByteArray();
  }

  private void number(double value, boolean mayLack) throws IOException {
    if (mayLack) {
      out.writeIndex(Double.isNaN(value) ? 0 : 1);
    }
    if (!mayLack || !Double.isNaN(value)) {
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
