package io.volstream.job.source;

import io.volstream.configuration.FeedSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.configuration.MappingSettings;
import io.volstream.configuration.RegistrySettings;
import io.volstream.configuration.StreamSettings;
import io.volstream.feed.MappedReader;
import io.volstream.feed.MessageReader;
import io.volstream.feed.PulseReader;
import io.volstream.settings.Settings;
import io.volstream.wire.read.InputFormat;
import io.volstream.wire.read.PulseDecoder;
import io.volstream.wire.read.SampleDecoder;
import io.volstream.wire.read.TreeDecoder;
import io.volstream.wire.read.WriterSchemas;
import io.volstream.wire.registry.Endpoint;
import io.volstream.wire.registry.RegisteredSchemas;
import io.volstream.wire.registry.Registry;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Builds the reader of the input topics that the settings describe. */
public final class MessageReaders {
  private MessageReaders() {}

  /**
   * The reader asks a registry only once a message names a schema, and waits so long for one that
   * is down.
   */
  public static MessageReader of(Settings settings, Duration patience) {
    InputFormat format = settings.get(StreamSettings.INPUT_FORMAT);
    WriterSchemas schemas = schemas(settings, patience);
    if (FeedSettings.isMapped(settings)) {
      return new MappedReader(
          new TreeDecoder(format, schemas, settings.get(MappingSettings.SCHEMA).orElse(null)),
          MappingSettings.from(settings));
    }
    return FeedSettings.readsPulses(settings)
        ? new PulseReader(new PulseDecoder(format, schemas))
        : MessageReader.of(new SampleDecoder(format, schemas));
  }

  /** The input's registry, if it has one. */
  static @Nullable WriterSchemas schemas(Settings settings, Duration patience) {
    Registry registry =
        settings.get(StreamSettings.INPUT_FORMAT) == InputFormat.CONFLUENT_AVRO
            ? RegistrySettings.required(settings, Side.INPUT)
            : RegistrySettings.of(settings, Side.INPUT).orElse(null);
    return registry == null ? null : new RegisteredSchemas(new Endpoint(registry, patience));
  }
}
