package io.volstream.configuration;

import io.volstream.pipeline.plan.IdleSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.Times;
import io.volstream.wire.Format;
import io.volstream.wire.read.InputFormat;
import java.time.DateTimeException;
import java.util.List;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;

/** How the job reads and writes its topics. */
public final class StreamSettings {
  public static final Setting<OffsetsInitializer> START =
      new Setting<>(
          "input.start",
          "earliest",
          "earliest, latest, committed, or a time from 1970 on such as 2024-05-01T09:30:00Z",
          "Where a job without state starts reading. A time is compared with Kafka's timestamps.",
          StreamSettings::parseStart);

  public static final Setting<InputFormat> INPUT_FORMAT =
      Setting.choice(
          "input.format", InputFormat.AUTO, "`auto` tells the formats apart in each message.");

  public static final Setting<Format> OUTPUT_FORMAT =
      Setting.choice("output.format", Format.AVRO, "The format of all output topics.");

  static final List<Setting<?>> DECLARED =
      List.of(START, INPUT_FORMAT, IdleSettings.FLUSH, IdleSettings.EXPIRY, OUTPUT_FORMAT);

  private StreamSettings() {}

  // The connector still takes the reset strategy as the type that Kafka 4 has deprecated.
  @SuppressWarnings("deprecation")
  private static OffsetsInitializer parseStart(String text) {
    return switch (text) {
      case "earliest" -> OffsetsInitializer.earliest();
      case "latest" -> OffsetsInitializer.latest();
      case "committed" -> OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST);
      default -> OffsetsInitializer.timestamp(millis(text));
    };
  }

  private static long millis(String time) {
    try {
      long micros = Times.parse(time);
      if (micros < 0) {
        throw new IllegalArgumentException("before 1970");
      }
      return micros / 1000;
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
