package io.volstream.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.feed.MessageReader;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.sample.InputCheck;
import io.volstream.pipeline.state.FeedState;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Rejection;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import io.volstream.settings.Times;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.MessageDecoder;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Prints messages, each with what the job would make of it. */
public final class PreviewReport implements MessageReader.Receiver {
  private static final int MAX_LINE_CHARS = 400;
  private static final int MAX_WARNING_CHARS = 1200;
  private static final int LINES_OF_A_KIND = 20;

  private enum Fate {
    SAMPLE,
    FILTERED,
    REJECTED
  }

  private final PrintWriter out;
  private final KeySettings groups;
  private final List<InputCheck> checks;
  private final double[] row = new double[2 + MessageDecoder.MAX_EXTRAS];
  private final Set<List<String>> ids = new HashSet<>();
  private final Map<Fate, Integer> ofMessage = new EnumMap<>(Fate.class);
  private final Map<Fate, Integer> ofAll = new EnumMap<>(Fate.class);
  private final Map<String, String> firstPartitionOfKey = new HashMap<>();
  private final Map<String, String> secondPartitionOfKey = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private String partition = "";
  private int messages;

  public PreviewReport(Settings settings, PrintWriter out) {
    this.out = out;
    groups = KeySettings.from(settings);
    checks = groups.engines().stream().map(EngineSettings::inputCheck).toList();
  }

  public void add(ConsumerRecord<byte[], byte[]> message, MessageReader reader) throws IOException {
    messages++;
    partition = FeedState.name(message.topic(), message.partition());
    print(
        "%s, partition %s, offset %s: %s"
            .formatted(
                message.topic(), message.partition(), message.offset(), show(message.value())));
    ofMessage.clear();
    reader.read(message, this);
    ofMessage.forEach(
        (fate, count) -> {
          if (count > LINES_OF_A_KIND) {
            print(fate, "and " + (count - LINES_OF_A_KIND) + " more");
          }
        });
  }

  public void finish() {
    int samples = ofAll.getOrDefault(Fate.SAMPLE, 0);
    print(
        "%s message%s: %s sample%s, %s filtered, %s rejected"
            .formatted(
                messages,
                messages == 1 ? "" : "s",
                samples,
                samples == 1 ? "" : "s",
                ofAll.getOrDefault(Fate.FILTERED, 0),
                ofAll.getOrDefault(Fate.REJECTED, 0)));
    warnOfSplitKeys();
    warnings.forEach(text -> out.println("warning: " + Texts.oneLine(text, MAX_WARNING_CHARS)));
  }

  /** One key is named, since the cause is the same for all. */
  private void warnOfSplitKeys() {
    if (secondPartitionOfKey.isEmpty()) {
      return;
    }
    Map.Entry<String, String> split = secondPartitionOfKey.entrySet().iterator().next();
    String first = Objects.requireNonNull(firstPartitionOfKey.get(split.getKey()));
    warn(
        "the key %s %s. Keys in more than one partition: %s of %s"
            .formatted(
                Texts.oneLine(split.getKey(), 100),
                Origin.inTwoPartitions(first, split.getValue()),
                secondPartitionOfKey.size(),
                firstPartitionOfKey.size()));
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  @Override
  public void sample(Input sample, @Nullable String id) {
    if (id != null && !ids.add(List.of(sample.key(), id))) {
      filtered("repeat of the id " + id);
      return;
    }
    Rejection why = checks.get(groups.indexOf(sample.key())).read(sample, row);
    if (why != null) {
      count(Fate.REJECTED, why.reason() + ": " + why.message());
      return;
    }
    if (!firstPartitionOfKey.computeIfAbsent(sample.key(), key -> partition).equals(partition)) {
      secondPartitionOfKey.putIfAbsent(sample.key(), partition);
    }
    StringBuilder line = new StringBuilder(Texts.oneLine(sample.key(), 100));
    line.append("  ").append(Times.format(sample.time())).append("  ").append(sample.value());
    if (sample.imag() != 0) {
      line.append("  imag=").append(sample.imag());
    }
    sample.extras().forEach((name, value) -> line.append("  " + name + "=" + value));
    count(Fate.SAMPLE, line.toString());
  }

  @Override
  public void filtered(String reason) {
    count(Fate.FILTERED, reason);
  }

  @Override
  public void rejected(BadMessage why) {
    count(Fate.REJECTED, why.rejection().reason() + ": " + why.rejection().message());
  }

  private void count(Fate fate, String detail) {
    ofAll.merge(fate, 1, Integer::sum);
    if (ofMessage.merge(fate, 1, Integer::sum) <= LINES_OF_A_KIND) {
      print(fate, detail);
    }
  }

  private void print(Fate fate, String detail) {
    print("  %-8s  %s".formatted(fate.name().toLowerCase(Locale.ROOT), detail));
  }

  private void print(String line) {
    out.println(Texts.oneLine(line, MAX_LINE_CHARS));
  }

  private static String show(byte @Nullable [] message) {
    if (message == null) {
      return "no value";
    }
    String text = new String(message, UTF_8).replaceAll("\\s+", " ").strip();
    return text.isEmpty() || text.chars().anyMatch(c -> c < ' ' || c == '\uFFFD')
        ? message.length + " bytes"
        : text;
  }
}
