package io.volstream.cli.command;

import io.volstream.cli.command.option.SettingsOptions;
import io.volstream.cli.kafka.TableDefinition;
import io.volstream.cli.kafka.TopicTable;
import io.volstream.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What another program needs to read or write the topics. */
@Command(
    name = "schema",
    description = "Prints the Avro schema of a topic's records, or its Flink SQL table definition.",
    footer = "  volstream schema forecasts --sql --set kafka.bootstrap-servers=kafka:9092")
public final class SchemaCommand extends BaseCommand {
  @Parameters(
      paramLabel = "TOPIC",
      description =
          "samples, pulses, events, positions, contributions, forecasts, detections, models, dwells, tracks, rejects or latest; without any, all that the settings use.")
  private List<TopicTable> tables = new ArrayList<>();

  @Option(names = "--sql", description = "Print CREATE TABLE statements for the current settings.")
  private boolean sql;

  @Mixin private SettingsOptions options;

  @Override
  void run() {
    Settings settings = options.load();
    List<TopicTable> chosen = tables.isEmpty() ? TopicTable.inUse(settings) : tables;
    if (sql) {
      out()
          .println(
              chosen.stream()
                  .map(table -> TableDefinition.of(table, settings))
                  .collect(Collectors.joining("\n\n")));
      return;
    }
    // Several schemas make a union, which Avro's tools take as one file.
    List<Schema> schemas = chosen.stream().map(TopicTable::schema).distinct().toList();
    out()
        .println(
            SchemaFormatter.format(
                "json/pretty", schemas.size() == 1 ? schemas.get(0) : Schema.createUnion(schemas)));
  }
}
