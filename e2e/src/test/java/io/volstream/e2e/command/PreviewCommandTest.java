package io.volstream.e2e.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.configuration.KafkaSettings;
import io.volstream.configuration.KafkaSettings.Side;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.row.Input;
import io.volstream.testing.SharedData;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class PreviewCommandTest {
  @TempDir Path directory;

  private static Outcome preview(Object... arguments) throws Exception {
    return Outcome.of(
        "preview",
        arguments,
        "--set kafka.bootstrap-servers=" + LiveJob.broker().bootstrapServers());
  }

  @Test
  void showsTheFateOfEachPartAndLeavesKafkaAsItWas() throws Exception {
    String trade = "{'ev':'T','sym':'A','x':4,'i':'7','p':1.5,'t':1001}";
    try (LiveJob job = new LiveJob(directory, List.of("job.name=previewed"));
        Admin admin = Admin.create(KafkaSettings.client(job.settings(), Side.INPUT))) {
      job.sendJson(
          "[{'ev':'status'}," + trade + "]",
          trade,
          "["
              + trade.replace("1.5", "'\\u001b[2J'")
              + ","
              + trade.replace("1.5", "0").replace('7', '8')
              + "]");
      job.send(0, new byte[] {0, 0, 0, 0, 1, 2});
      job.flush();
      List<Object> before =
          List.of(admin.listTopics().names().get(), admin.listGroups().all().get().size());

      Outcome outcome =
          preview(
              "--set topics.samples-pattern=previewed.sam.* --set topics.rejects=never --settings",
              SharedData.projectRoot().resolve("config/feeds/polygon-trades.yaml"));

      assertThat(outcome.succeeded().out().replaceAll("(offset \\d): [\\[{].*", "$1: JSON"))
          .isEqualToNormalizingNewlines(
              """
              previewed.samples, partition 0, offset 0: JSON
                filtered  status
                sample    A  1970-01-01T00:00:01.001Z  1.5
              previewed.samples, partition 0, offset 1: JSON
                filtered  repeat of the id 4/7/1001
              previewed.samples, partition 0, offset 2: JSON
                rejected  wrong-type: [0].p is "?[2J", but must be a number
                rejected  price-not-positive: the price is 0.0; for values that pass through 0, set input.kind: levels
              previewed.samples, partition 0, offset 3: 6 bytes
                rejected  undecodable: not JSON; to read Avro, set registry.url
              4 messages: 1 sample, 2 filtered, 3 rejected
              warning: [1].t is read in mapping.time-unit ms, and gives 1970-01-01T00:00:01.001Z; check that it counts from 1970
              """);
      preview("absent").failed(2, "absent");
      assertThat(
              List.<Object>of(
                  admin.listTopics().names().get(), admin.listGroups().all().get().size()))
          .isEqualTo(before);
    }
  }

  @Test
  void readsCommittedMessagesFromEitherEndOfAllPartitions() throws Exception {
    try (LiveJob job = new LiveJob(directory, List.of("job.name=ends"))) {
      assertThat(preview("ends.samples").succeeded().out()).startsWith("0 messages");
      Properties properties = KafkaSettings.producer(job.settings(), Side.INPUT);
      properties.setProperty("transactional.id", "ends");
      try (KafkaProducer<String, String> producer =
          new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer())) {
        producer.initTransactions();
        long now = System.currentTimeMillis();
        for (int i = 0; i < 8; i++) {
          producer.beginTransaction();
          String sample = "{\"key\":\"k%s\",\"time\":0,\"value\":1}".formatted(i);
          producer.send(new ProducerRecord<>("ends.samples", i % 2, now + i, null, sample)).get();
          if (i == 5) {
            producer.abortTransaction();
          } else {
            producer.commitTransaction();
          }
        }
      }
      Wait.forEvent("the last commit").until(() -> keys(preview("ends.samples")).contains("k7"));

      assertThat(keys(preview("ends.samples --count 4"))).containsExactly("k3", "k4", "k6", "k7");
      assertThat(keys(preview("ends.samples --count 3 --from-beginning")))
          .containsExactly("k0", "k1", "k2");
    }
  }

  @Test
  void keyInTwoPartitionsIsNamedWithTheCure() throws Exception {
    try (LiveJob job = new LiveJob(directory, List.of("job.name=split"))) {
      job.send(0, new Input("whole", 1, 1, 0));
      job.send(1, new Input("A", 1, 1, 0));
      job.send(0, new Input("whole", 2, 1, 0));
      job.flush();
      assertThat(preview("split.samples").succeeded().out()).doesNotContain("warning");

      job.send(0, new Input("A", 2, 1, 0));
      job.flush();

      assertThat(preview("split.samples").succeeded().out().lines())
          .last()
          .asString()
          .startsWith("warning: the key A comes from both")
          .contains("split.samples-0", "split.samples-1")
          .contains("partitioner=murmur2_random", "message.key.columns")
          .endsWith("1 of 2");
    }
  }

  private static List<String> keys(Outcome outcome) {
    return outcome
        .succeeded()
        .out()
        .lines()
        .filter(line -> line.startsWith("  sample"))
        .map(line -> line.split(" +")[2])
        .toList();
  }
}
