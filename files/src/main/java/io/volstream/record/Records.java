package io.volstream.record;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.position.Holding;
import io.volstream.position.Position;
import io.volstream.radar.PulseInput;
import io.volstream.row.Input;
import io.volstream.row.OutputRow;
import io.volstream.schema.Event;
import io.volstream.schema.Pulse;
import io.volstream.schema.Sample;
import io.volstream.settings.Times;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** Rows as Avro's generic records, and those as plain Avro or JSON. Any thread may call these. */
public final class Records {
  // Only a sample on its way in can hold a NaN. It is written bare, to be rejected as what it is.
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
          .build();

  private static final Map<OutputKind, RowMapping> MAPPINGS = new ConcurrentHashMap<>();

  private Records() {}

  public static GenericRecord of(Input sample) {
    return record(
        Sample.class,
        sample.key(),
        sample.time(),
        sample.value(),
        sample.imag(),
        new TreeMap<>(sample.extras()));
  }

  public static GenericRecord of(PulseInput pulse) {
    return record(
        Pulse.class,
        pulse.key(),
        pulse.time(),
        pulse.firstCell(),
        Arrays.stream(pulse.value()).boxed().toList(),
        Arrays.stream(pulse.imag()).boxed().toList(),
        new TreeMap<>(pulse.extras()));
  }

  public static GenericRecord of(ScheduledEvent event) {
    return record(
        Event.class, event.time(), event.key(), event.name(), event.cancelled(), Map.of());
  }

  public static GenericRecord of(Position row) {
    return record(
        io.volstream.schema.Position.class,
        row.time(),
        row.basket(),
        row.key(),
        row.size(Holding.Unit.QUANTITY),
        row.size(Holding.Unit.AMOUNT),
        row.size(Holding.Unit.WEIGHT),
        Map.of());
  }

  public static GenericRecord of(OutputRow row) {
    return mapping(OutputKind.of(row)).record(row);
  }

  public static OutputRow row(OutputKind kind, GenericRecord record) {
    return mapping(kind).row(record);
  }

  private static RowMapping mapping(OutputKind kind) {
    return MAPPINGS.computeIfAbsent(kind, each -> new RowMapping(each.row(), each.schema()));
  }

  public static byte[] avro(GenericRecord record) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new GenericDatumWriter<>(record.getSchema())
          .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** One line of plain JSON, with times in ISO 8601 and bytes in Base64. */
  public static byte[] json(GenericRecord record) {
    try {
      return JSON.writeValueAsBytes(fields(record));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, Object> fields(GenericRecord record) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (value instanceof List<?> list) {
        value =
            list.stream()
                .map(item -> item instanceof GenericRecord inner ? fields(inner) : item)
                .toList();
      }
      fields.put(
          field.name(),
          field.schema().getLogicalType() == null ? value : Times.format((Long) value));
    }
    return fields;
  }

  public static String jsonLine(OutputRow row) {
    return new String(json(of(row)), StandardCharsets.UTF_8);
  }

  /** The values are in the order of the schema's fields. */
  private static GenericRecord record(Class<?> type, @Nullable Object... values) {
    GenericRecord record = new GenericData.Record(AvroSchemas.published(type));
    for (int field = 0; field < values.length; field++) {
      record.put(field, values[field]);
    }
    return record;
  }
}
