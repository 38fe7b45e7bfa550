package io.volstream.cli.kafka;

import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.RegistrySettings;
import io.volstream.configuration.Secrets;
import io.volstream.configuration.StreamSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.wire.Format;
import io.volstream.wire.read.InputFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/** Writes a topic's {@code CREATE TABLE} statement for Flink SQL. */
public final class TableDefinition {
  /**
   * Flink's Avro formats read microseconds as milliseconds, and its conversions from a number stop
   * at milliseconds too. So {@code time} stays a number, and the timestamp is put together as text.
   */
  private static final String UTC_TIME =
      """
      `utcTime` AS CAST(DATE_FORMAT(
          TIMESTAMPADD(SECOND, CAST(MOD((`time` - MICRO) / 1000000, 86400) AS INT),
          TIMESTAMPADD(DAY, CAST((`time` - MICRO) / 86400000000 AS INT), TIMESTAMP '1970-01-01 00:00:00')),
          'yyyy-MM-dd HH:mm:ss.') || LPAD(CAST(MICRO AS STRING), 6, '0') AS TIMESTAMP(6))"""
          .replace("MICRO", "MOD(MOD(`time`, 1000000) + 1000000, 1000000)");

  private static final String HIDDEN = "<fill in>";

  private final Settings settings;
  private final TopicTable table;
  private final Side side;
  private final Format format;

  private TableDefinition(TopicTable table, Settings settings) {
    this.settings = settings;
    this.table = table;
    side =
        table.isInput() || table == TopicTable.EVENTS || table == TopicTable.POSITIONS
            ? Side.INPUT
            : Side.OUTPUT;
    InputFormat input = settings.get(StreamSettings.INPUT_FORMAT);
    if (side == Side.OUTPUT) {
      format = settings.get(StreamSettings.OUTPUT_FORMAT);
    } else {
      format = input == InputFormat.AUTO ? Format.AVRO : Format.valueOf(input.name());
    }
  }

  /** The statement, with its semicolon. Kafka's secrets are left for the user to fill in. */
  public static String of(TopicTable table, Settings settings) {
    TableDefinition definition = new TableDefinition(table, settings);
    return "CREATE TABLE `%s` (\n  %s\n) WITH (\n  %s\n);"
        .formatted(
            Setting.word(table),
            String.join(",\n  ", definition.columns()),
            definition.options().entrySet().stream()
                .map(option -> quoted(option.getKey()) + " = " + quoted(option.getValue()))
                .collect(Collectors.joining(",\n  ")));
  }

  private List<String> columns() {
    List<String> columns = new ArrayList<>(fields(table.schema()));
    if (format != Format.JSON && table.schema().getField("time") != null) {
      columns.add(UTC_TIME);
    }
    if (table == TopicTable.LATEST) {
      columns.add("PRIMARY KEY (`key`) NOT ENFORCED");
    }
    return columns;
  }

  /**
   * Flink derives its Avro schema from the table, so a missing NOT NULL would garble the record.
   */
  private String type(Schema schema) {
    return schema.isUnion() ? nullable(schema.getTypes().get(1)) : nullable(schema) + " NOT NULL";
  }

  private List<String> fields(Schema record) {
    return record.getFields().stream()
        .map(field -> "`" + field.name() + "` " + type(field.schema()))
        .toList();
  }

  private String nullable(Schema schema) {
    return switch (schema.getType()) {
      case LONG ->
          format == Format.JSON && schema.getLogicalType() != null ? "TIMESTAMP_LTZ(6)" : "BIGINT";
      case ARRAY -> "ARRAY<" + type(schema.getElementType()) + ">";
      case RECORD -> "ROW<" + String.join(", ", fields(schema)) + ">";
      case MAP -> "MAP<STRING NOT NULL, " + type(schema.getValueType()) + ">";
      default -> schema.getType().name();
    };
  }

  private Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("connector", table == TopicTable.LATEST ? "upsert-kafka" : "kafka");
    options.put(
        "topic",
        table
            .topic(settings)
            .orElseThrow(
                () ->
                    new SettingException(
                        "topics." + Setting.word(table), "none", "a topic, to have a table")));
    Properties client = KafkaSettings.client(settings, side);
    client.putIfAbsent(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    for (String name : new TreeSet<>(client.stringPropertyNames())) {
      String value = client.getProperty(name);
      options.put(
          "properties." + name,
          Secrets.mayHold("kafka.properties." + name, value) ? HIDDEN : value);
    }
    if (table != TopicTable.LATEST) {
      options.put("scan.startup.mode", "earliest-offset");
    }
    if (table.isInput()) {
      // A series keeps its order only if its key is the Kafka key too.
      options.put("key.fields", "key");
    }
    if (table.isInput() || table == TopicTable.LATEST) {
      options.put("key.format", "raw");
    }
    options.put(
        "value.format", format == Format.CONFLUENT_AVRO ? "avro-confluent" : Setting.word(format));
    if (format == Format.JSON) {
      options.put("value.json.timestamp-format.standard", "ISO-8601");
    } else if (format == Format.CONFLUENT_AVRO) {
      options.put("value.avro-confluent.url", RegistrySettings.urls(settings, side).orElse(HIDDEN));
      String context = RegistrySettings.contextPrefix(settings, side);
      if (!context.isEmpty()) {
        options.put("value.avro-confluent.subject", context + options.get("topic") + "-value");
      }
    }
    return options;
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
