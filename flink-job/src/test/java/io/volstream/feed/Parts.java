package io.volstream.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.job.source.MessageReaders;
import io.volstream.row.Input;
import io.volstream.wire.read.BadMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** What a reader made of one message, whose Kafka key is K and whose timestamp is 7 ms. */
record Parts(
    List<Input> samples,
    List<String> ids,
    List<String> filtered,
    List<String> rejects,
    List<String> warnings)
    implements MessageReader.Receiver {

  static MessageReader reader(String... settings) {
    return MessageReaders.of(
        JobSettings.of(SettingsSource.read(null, List.of(settings), Map.of())), Duration.ZERO);
  }

  static Parts ofJson(MessageReader reader, String singleQuoted) throws IOException {
    return of(reader, singleQuoted.replace('\'', '"').getBytes(UTF_8));
  }

  static Parts of(MessageReader reader, byte[] message) throws IOException {
    Parts parts =
        new Parts(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    reader.read(
        new ConsumerRecord<>(
            "ticks",
            0,
            0,
            7,
            TimestampType.CREATE_TIME,
            0,
            0,
            new byte[] {'K'},
            message,
            new RecordHeaders(),
            Optional.empty()),
        parts);
    return parts;
  }

  int size() {
    return samples.size() + filtered.size() + rejects.size();
  }

  @Override
  public void sample(Input sample, String id) {
    samples.add(sample);
    ids.add(id);
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  @Override
  public void filtered(String reason) {
    filtered.add(reason);
  }

  @Override
  public void rejected(BadMessage why) {
    rejects.add(why.rejection().reason() + ": " + why.rejection().message());
  }
}
