package io.volstream.e2e.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.embedded.EmbeddedKafka;
import io.volstream.cli.testing.Outcome;
import io.volstream.configuration.KafkaSettings;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.Traffic;
import io.volstream.record.OutputKind;
import io.volstream.record.RejectRow;
import io.volstream.row.Input;
import io.volstream.wire.Format;
import io.volstream.wire.read.RecordReader;
import io.volstream.wire.write.RecordEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.Future;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * A backlog in which most messages are malformed, for a job with a small heap. {@code -Dlong} is
 * the long form.
 */
@Timeout(600)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class MalformedFloodIT {
  private static final boolean LONG = Boolean.getBoolean("long");
  private static final int GOOD = LONG ? 20_000 : 4000;
  private static final int BAD = 5 * GOOD;

  /** More than the heap holds, in the long form. */
  private static final int AT_THE_LIMIT = LONG ? 1000 : 20;

  /** A stock broker's {@code message.max.bytes}, less the headers of a batch and a record. */
  private static final int LIMIT = 1_048_588 - 72;

  private final Random random = new Random(5);
  private final RecordEncoder avro = new RecordEncoder(Format.AVRO);

  @TempDir Path directory;

  @Test
  void everyOneIsRejectedAndTheGoodOnesGiveTheBacktestsOutput() throws Exception {
    Path file = directory.resolve("samples.csv");
    Outcome.of("simulate --keys 10 --samples", GOOD / 10, "--out", file).succeeded();
    try (EmbeddedKafka broker = EmbeddedKafka.start(directory.resolve("kafka"), 0);
        Traffic traffic = new Traffic(file, directory, broker.bootstrapServers())) {
      List<String> malformed = publish(traffic);
      List<String> run =
          Launched.launcher(
              "run --set flink.restart-strategy.type=none",
              "--set kafka.bootstrap-servers=" + broker.bootstrapServers());
      try (Launched job = new Launched(Map.of("JAVA_OPTS", "-Xmx512m"), directory, run)) {
        while (traffic.forecasts() < GOOD || traffic.rejects().size() < BAD) {
          job.assertAlive();
          traffic.poll();
        }
        job.stop().succeeded();
      }

      traffic.assertSameAsBacktest();
      List<String> rejected = new ArrayList<>();
      for (byte[] message : traffic.rejects()) {
        RejectRow reject = (RejectRow) RecordReader.read(OutputKind.REJECTS, message);
        rejected.add(reject.partition() + "@" + reject.offset());
      }
      assertThat(rejected.stream().sorted().toList()).hasSize(BAD).isEqualTo(malformed);
    }
  }

  /** Returns the partition and offset of each malformed message, sorted. */
  private List<String> publish(Traffic traffic) throws Exception {
    Properties properties = KafkaSettings.producer(traffic.settings(), KafkaSettings.Side.INPUT);
    properties.setProperty("max.request.size", String.valueOf(2 * LIMIT));
    properties.setProperty("compression.type", "none");
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    try (KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
      for (Input good : traffic.samples()) {
        int partition = Math.floorMod(good.key().hashCode(), EmbeddedKafka.PARTITIONS);
        for (int i = 0; i < BAD / GOOD; i++) {
          boolean huge = sent.size() % (BAD / AT_THE_LIMIT) == 0;
          sent.add(producer.send(record(partition, huge ? noise(LIMIT) : malformed(good))));
          if (huge) {
            producer.flush();
          }
        }
        producer.send(record(partition, avro.sample(good)));
      }
    }
    List<String> places = new ArrayList<>();
    for (Future<RecordMetadata> message : sent) {
      places.add(message.get().partition() + "@" + message.get().offset());
    }
    return places.stream().sorted().toList();
  }

  private static ProducerRecord<byte[], byte[]> record(int partition, byte[] message) {
    return new ProducerRecord<>("volstream.samples", partition, null, message);
  }

  /** Most are made from the good sample that follows them, and so aim at its key and its clock. */
  private byte[] malformed(Input good) throws IOException {
    byte[] whole = avro.sample(good);
    String json = "{\"key\":\"" + good.key() + "\",\"time\":" + good.time() + ",\"value\":";
    // One in two hundred is as deep or as long as a message that is still decoded can be.
    int size = random.nextInt(200) == 0 ? 50_000 : 1 + random.nextInt(100);
    long huge = random.nextBoolean() ? Integer.MAX_VALUE - random.nextInt(16) : random.nextLong();
    return switch (random.nextInt(13)) {
      case 0 -> random.nextInt(10) == 0 ? null : noise(size);
      case 1 -> Arrays.copyOf(whole, random.nextInt(whole.length));
      case 2 -> Arrays.copyOf(whole, whole.length + size);
      case 3 -> declaring(new byte[0], huge);
      case 4 -> declaring(Arrays.copyOf(whole, whole.length - 1), huge);
      case 5 -> (json + "1,\"other\":" + "[".repeat(5 * size)).getBytes(UTF_8);
      case 6 -> (json + "1,\"other\":" + "{\"a\":".repeat(size)).getBytes(UTF_8);
      case 7 -> (json + "9".repeat(400 + 5 * size) + "}").getBytes(UTF_8);
      case 8 -> (json + "\"" + "\\u0000".repeat(size / 2) + "\"}").getBytes(UTF_8);
      case 9 -> json.substring(0, random.nextInt(json.length())).getBytes(UTF_8);
      case 10 -> avro.sample(new Input("K".repeat(1025 + size), good.time(), 1, 0));
      case 11 -> avro.sample(new Input(good.key(), Long.MAX_VALUE - size, 1, 0));
      default -> avro.sample(new Input(good.key(), good.time() + size, Double.NaN, 0));
    };
  }

  /** Goes on with the length of a text or a map, and then with far too little. */
  private byte[] declaring(byte[] start, long length) throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    message.write(start);
    EncoderFactory.get().directBinaryEncoder(message, null).writeLong(length);
    message.write(noise(20));
    return message.toByteArray();
  }

  private byte[] noise(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}
