package io.volstream.wire.write;

import io.volstream.radar.PulseInput;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.OutputRow;
import io.volstream.schema.Forecast;
import io.volstream.schema.Pulse;
import io.volstream.schema.Sample;
import io.volstream.wire.Format;
import io.volstream.wire.RegistryFrame;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.generic.GenericRecord;

/** Makes the messages of one format. For one thread. */
public final class RecordEncoder {
  private final Format format;
  private final Map<Class<?>, Integer> ids;
  private final ForecastWriter forecasts = new ForecastWriter();

  /** An encoder of plain Avro or of JSON. */
  public RecordEncoder(Format format) {
    this.format = format;
    ids = Map.of();
  }

  /** An encoder of a registry's format, with the schema id of each record class that it writes. */
  public RecordEncoder(Map<Class<?>, Integer> ids) {
    format = Format.CONFLUENT_AVRO;
    this.ids = Map.copyOf(ids);
  }

  public byte[] sample(Input input) {
    return encode(Sample.class, Records.of(input));
  }

  public byte[] pulse(PulseInput pulse) {
    return encode(Pulse.class, Records.of(pulse));
  }

  public byte[] row(OutputRow row) {
    if (format == Format.JSON || !(row instanceof ForecastRow forecast)) {
      return encode(OutputKind.of(row).record(), Records.of(row));
    }
    return framed(Forecast.class, forecasts.write(forecast));
  }

  public byte[] encode(Class<?> type, GenericRecord record) {
    return format == Format.JSON ? Records.json(record) : framed(type, Records.avro(record));
  }

  private byte[] framed(Class<?> type, byte[] body) {
    return ids.isEmpty() ? body : RegistryFrame.around(Objects.requireNonNull(ids.get(type)), body);
  }
}
