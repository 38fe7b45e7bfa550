package io.volstream.record;

import io.volstream.row.ContributionsRow;
import io.volstream.row.Extras;
import io.volstream.row.Field;
import io.volstream.row.OutputRow;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of one class into Avro's generic records and back. A row's components stand in the
 * order of its schema's fields, and NaN in a row is null in a record.
 */
final class RowMapping {
  private final Schema schema;
  private final Class<? extends OutputRow> type;
  private final List<Field> fields;

  RowMapping(Class<? extends OutputRow> type, Schema schema) {
    this.schema = schema;
    this.type = type;
    fields = Field.of(type);
  }

  GenericRecord record(OutputRow row) {
    GenericRecord record = new GenericData.Record(schema);
    for (int field = 0; field < fields.size(); field++) {
      record.put(field, fields.get(field).value(row));
    }
    if (row instanceof ContributionsRow book) {
      Schema member = schema.getField("members").schema().getElementType();
      record.put("members", book.members().stream().map(share -> record(member, share)).toList());
    }
    return record;
  }

  private static GenericRecord record(Schema schema, ContributionsRow.Share share) {
    GenericRecord record = new GenericData.Record(schema);
    List<Object> values =
        List.of(
            share.key(), share.amount(), share.volatility(), share.correlation(), share.hedge());
    for (int field = 0; field < values.size(); field++) {
      record.put(field, values.get(field));
    }
    return record;
  }

  OutputRow row(GenericRecord record) {
    Object[] values = new Object[fields.size()];
    Arrays.setAll(values, field -> component(fields.get(field).javaType(), record.get(field)));
    return Field.record(type, values);
  }

  private static @Nullable Object component(Class<?> type, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      SortedMap<String, Object> sorted = new TreeMap<>();
      map.forEach((name, entry) -> sorted.put(name.toString(), plain(entry)));
      return type == Extras.class ? Extras.of(sorted) : sorted;
    }
    if (value == null) {
      return type == double.class ? Double.NaN : null;
    }
    return value instanceof List<?> list
        ? list.stream().map(RowMapping::plain).toList()
        : plain(value);
  }

  /** Avro has a class of its own for text. */
  private static Object plain(Object value) {
    if (value instanceof GenericRecord share) {
      return Field.record(
          ContributionsRow.Share.class,
          share.getSchema().getFields().stream()
              .map(field -> plain(share.get(field.pos())))
              .toArray());
    }
    return value instanceof CharSequence ? value.toString() : value;
  }
}
