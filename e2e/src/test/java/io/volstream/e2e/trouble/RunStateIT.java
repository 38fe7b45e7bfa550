package io.volstream.e2e.trouble;

import static io.volstream.record.OutputKind.FORECASTS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.cli.testing.Outcome;
import io.volstream.cli.testing.Wait;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.LiveJob;
import io.volstream.row.Input;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where {@code run} keeps its state, how it goes back to a savepoint, and damaged state. */
@Timeout(600)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class RunStateIT {
  /** Even a small state then has files beside its metadata. */
  private static final String IN_FILES = "flink.execution.checkpointing.data-inline-threshold=0";

  private static final String RECOVERY = "flink.execution.state-recovery.";

  @TempDir Path directory;
  private int sent;

  @Test
  void stateIsKeptByClusterAndNameAndGoingBackSurvivesAKill() throws Exception {
    try (LiveJob topics = new LiveJob(directory, List.of());
        Admin admin = LiveJob.admin()) {
      Path folder =
          Launched.stateHome(directory)
              .resolve("volstream")
              .resolve(admin.describeCluster().clusterId().get())
              .resolve(topics.name());
      Path copy = directory.resolve("copy");
      try (Launched job = new Launched(directory, "run", topics.options())) {
        job.awaitNote("the state is kept in " + folder);
        try (Launched second = new Launched(directory, "run", topics.options())) {
          second.await().failed(2, "another job is using this directory");
        }
        sendAndAwait(topics, 10);
        job.stop().succeeded();
      }
      FileUtils.copyDirectory(savepoints(folder).get(0).toFile(), copy.toFile());
      Map<Path, Long> copied = checksums(copy);
      long numberOfCopy = sealed(folder);

      String otherAddress = LiveJob.broker().bootstrapServers().replace("127.0.0.1", "localhost");
      try (Launched job =
          new Launched(
              directory,
              "run",
              topics.options(),
              "--set kafka.bootstrap-servers=" + otherAddress)) {
        sendAndAwait(topics, 20);
        // These checkpoints get higher numbers than those after going back.
        Wait.forEvent("many checkpoints").until(() -> sealed(folder) > numberOfCopy + 25);
        job.stop().succeeded();
      }
      assertThat(topics.poll(FORECASTS)).hasSize(20).doesNotHaveDuplicates();

      try (Launched job = new Launched(directory, "run --from-savepoint copy", topics.options())) {
        job.awaitNote("resuming from " + copy.toRealPath());
        awaitForecasts(topics, 30);
      }
      try (Launched job = new Launched(directory, "run", topics.options())) {
        job.awaitNote("resuming from");
        assertThat(job.log()).containsPattern("resuming from .*chk-");
        sendAndAwait(topics, 40);
        job.stop().succeeded();
      }
      assertThat(topics.poll(FORECASTS)).hasSize(40);
      assertThat(checksums(copy)).isEqualTo(copied);
      assertThat(savepoints(folder)).hasSize(2);
    }
  }

  @Test
  void whatTheUserNamedOrCopiedInIsNeverDeleted() throws Exception {
    Path state = directory.resolve("state");
    try (LiveJob job = new LiveJob(directory, IN_FILES)) {
      sendAndAwait(job, 10);
      Path first = job.stop();
      Path copy = state.resolve("savepoint-copy");
      FileUtils.copyDirectory(first.toFile(), directory.resolve("copy").toFile());
      // As in a new folder, the copy is all that there is.
      FileUtils.deleteDirectory(first.toFile());
      Files.delete(state.resolve("ledger.json"));
      Files.move(directory.resolve("copy"), copy);
      job.start();
      sendAndAwait(job, 20);
      Path named = job.stop();
      Map<Path, Long> before = checksums(copy, named);

      job.start(RECOVERY + "path=file://" + named, RECOVERY + "claim-mode=CLAIM");
      job.withoutSettings(RECOVERY);
      for (int start = 0; start < 3; start++) {
        job.restart();
      }
      sendAndAwait(job, 30);
      job.stop();

      assertThat(job.poll(FORECASTS)).hasSize(30).doesNotHaveDuplicates();
      assertThat(checksums(copy, named)).isEqualTo(before);
      assertThat(savepoints(state)).hasSize(4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashmap", "rocksdb"})
  void anyDamageIsNamedWithTheSavepointToUse(String backend) throws Exception {
    Path state = directory.resolve("kept");
    try (LiveJob topics =
        new LiveJob(
            directory,
            List.of(
                IN_FILES,
                "flink.state.backend.type=" + backend,
                "flink.execution.checkpointing.incremental=true"))) {
      Object[] run = {
        "run --state-dir", state, topics.options(), "--set flink.restart-strategy.type=fixed-delay"
      };
      Path older = runAndStop(topics, 10, run);
      // The kill must come after a checkpoint has been sealed, and before the next.
      try (Launched job =
          new Launched(directory, run, "--set flink.execution.checkpointing.interval=4s")) {
        sendAndAwait(topics, 20);
        long before = sealed(state);
        Wait.forEvent("a checkpoint of it all")
            .failFast(job::assertAlive)
            .until(() -> sealed(state) > before);
      }
      JsonNode ledger = ledger(state);
      Path checkpoint = state.resolve(ledger.get("newest").asText()).toRealPath();
      assertThat(ledger.get("checksums").size()).isGreaterThan(2);
      for (Map.Entry<String, JsonNode> file : ledger.get("checksums").properties()) {
        assertEachDamageIsNamed(checkpoint.resolve(file.getKey()).normalize(), older, run);
      }

      Path newer = runAndStop(topics, 40, run, "--from-savepoint", older);
      for (Path file : checksums(newer).keySet()) {
        if (!file.endsWith("_checksums.json")) {
          assertEachDamageIsNamed(file, older, run);
        }
      }

      // A savepoint of a cluster or of an earlier release has no checksums.
      Files.delete(newer.resolve("_checksums.json"));
      Path largest =
          checksums(newer).keySet().stream()
              .filter(file -> !file.endsWith("_metadata"))
              .max(Comparator.comparingLong(file -> file.toFile().length()))
              .orElseThrow();
      Files.write(largest, new byte[(int) Files.size(largest)]);
      try (Launched job =
          new Launched(directory, run, "--set flink.restart-strategy.fixed-delay.attempts=1000")) {
        Outcome outcome = job.await();
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains(largest + ": Flink cannot", "--from-savepoint " + older);
      }
    }
  }

  private static void assertEachDamageIsNamed(Path file, Path intact, Object[] run)
      throws IOException {
    byte[] whole = Files.readAllBytes(file);
    byte[] garbled = whole.clone();
    garbled[whole.length / 2] ^= 1;
    for (byte[] damaged : Arrays.asList(garbled, Arrays.copyOf(whole, whole.length / 2), null)) {
      Files.delete(file);
      if (damaged != null) {
        Files.write(file, damaged);
      }
      Outcome.of(run).failed(2, file + ": ", "--from-savepoint " + intact);
    }
    Files.write(file, whole);
  }

  private Path runAndStop(LiveJob topics, int forecasts, Object... run) throws Exception {
    try (Launched job = new Launched(directory, run)) {
      job.awaitNote("running on");
      sendAndAwait(topics, forecasts);
      job.stop().succeeded();
    }
    Path state = directory.resolve("kept");
    return state.resolve(ledger(state).get("newest").asText()).toRealPath();
  }

  /** Sends ten more samples, and waits until there are so many forecasts in all. */
  private void sendAndAwait(LiveJob topics, int forecasts) throws IOException {
    for (int i = 0; i < 10; i++) {
      topics.send(0, new Input("A", sent++, Math.sin(sent), 0));
    }
    awaitForecasts(topics, forecasts);
  }

  private static void awaitForecasts(LiveJob topics, int count) {
    Wait.forEvent(count + " forecasts").until(() -> topics.poll(FORECASTS).size() >= count);
  }

  private static JsonNode ledger(Path state) throws IOException {
    return new ObjectMapper().readTree(state.resolve("ledger.json").toFile());
  }

  private static long sealed(Path state) throws IOException {
    return ledger(state).get("number").asLong();
  }

  private static List<Path> savepoints(Path state) throws IOException {
    try (Stream<Path> all = Files.list(state)) {
      return all.filter(each -> each.getFileName().toString().startsWith("savepoint-")).toList();
    }
  }

  private static Map<Path, Long> checksums(Path... folders) throws IOException {
    Map<Path, Long> checksums = new TreeMap<>();
    for (Path folder : folders) {
      for (File file : FileUtils.listFiles(folder.toFile(), null, true)) {
        checksums.put(file.toPath(), FileUtils.checksumCRC32(file));
      }
    }
    return checksums;
  }
}
