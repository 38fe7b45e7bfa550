package io.volstream.wire.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.record.OutputKind;
import io.volstream.row.Field;
import io.volstream.row.ForecastRow;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.io.BinaryData;

/**
 * Writes a forecast as plain Avro, field by field. There is one for each sample, and Avro's generic
 * writer takes several times as long. For one thread.
 */
final class ForecastWriter {
  private static final List<Field> FIELDS = Field.of(ForecastRow.class);

  /** No number takes more bytes, with its union's index or its name's length. */
  private static final int MOST_BYTES = 16;

  private final boolean[] optional = new boolean[FIELDS.size()];
  private byte[] bytes = {};
  private int length;

  /** The names of the last row's extras, which most rows share, and the room that those need. */
  private List<String> names = List.of();

  private byte[][] encodedNames = {};
  private int roomOfExtras;

  ForecastWriter() {
    OutputKind.FORECASTS
        .schema()
        .getFields()
        .forEach(field -> optional[field.pos()] = field.schema().isNullable());
  }

  byte[] write(ForecastRow row) {
    if (!row.extras().names().equals(names)) {
      names = row.extras().names();
      encodedNames = names.stream().map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
      roomOfExtras = Arrays.stream(encodedNames).mapToInt(name -> name.length + MOST_BYTES).sum();
    }
    byte[] key = row.key().getBytes(UTF_8);
    int room = key.length + MOST_BYTES * FIELDS.size() + roomOfExtras;
    bytes = bytes.length < room ? new byte[room] : bytes;
    length = 0;
    text(key);
    for (int i = 1; i < FIELDS.size() - 1; i++) {
      Field field = FIELDS.get(i);
      switch (field.type()) {
        case NUMBER -> number(field.number(row), optional[i]);
        case FLAG -> length += BinaryData.encodeBoolean(field.flag(row), bytes, length);
        default -> whole(field.whole(row));
      }
    }
    extras(row.extras().values());
    return Arrays.copyOf(bytes, length);
  }

  private void whole(long value) {
    length += BinaryData.encodeLong(value, bytes, length);
  }

  private void text(byte[] encoded) {
    whole(encoded.length);
    System.arraycopy(encoded, 0, bytes, length, encoded.length);
    length += encoded.length;
  }

  private void number(double value, boolean mayLack) {
    if (mayLack) {
      whole(Double.isNaN(value) ? 0 : 1);
    }
    if (!mayLack || !Double.isNaN(value)) {
      length += BinaryData.encodeDouble(value, bytes, length);
    }
  }

  /** A map is a block with its count, unless it is empty, and then a count of 0. */
  private void extras(double[] values) {
    int present = 0;
    for (double value : values) {
      present += Double.isNaN(value) ? 0 : 1;
    }
    if (present > 0) {
      whole(present);
    }
    for (int slot = 0; slot < values.length; slot++) {
      if (!Double.isNaN(values[slot])) {
        text(encodedNames[slot]);
        number(values[slot], false);
      }
    }
    whole(0);
  }
}
