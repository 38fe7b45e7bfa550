package io.volstream.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.page.PageData;
import io.volstream.record.Records;
import io.volstream.record.RejectRow;
import io.volstream.settings.Texts;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.InputFormat;
import io.volstream.wire.read.SampleDecoder;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The rejects by reason, so that a flood of one reason hides no other. */
final class RejectGroups {
  private static final int KEPT = 100;

  /** Of each reason, unless one is chosen. */
  private static final int LISTED = 3;

  /** More than the job has. Another program may write to its topic. */
  private static final int MOST_REASONS = 64;

  private static final int EXCERPT_CHARS = 160;
  private static final int EXCERPT_BYTES = 32;
  private static final Pattern NOT_TEXT = Pattern.compile("[\\p{Cc}\\x{FFFD}&&\\S]");

  private final Map<String, Group> groups = new TreeMap<>();

  private record Written(RejectRow reject, long time) {}

  private static final class Group {
    final Deque<Written> newestFirst = new ArrayDeque<>();
    long count;
  }

  void add(RejectRow reject, long written) {
    String reason = Board.bounded(reject.reason());
    boolean fits = groups.size() < MOST_REASONS || groups.containsKey(reason);
    Group group = groups.computeIfAbsent(fits ? reason : "other", unused -> new Group());
    group.count++;
    group.newestFirst.addFirst(new Written(reject, written));
    if (group.newestFirst.size() > KEPT) {
      group.newestFirst.removeLast();
    }
  }

  /** The reason with the most rejects comes first. */
  void writeTo(ObjectNode state, String chosen) {
    ArrayNode reasons = state.putArray("reasons");
    ArrayNode rows = state.putArray("rejects");
    List<Map.Entry<String, Group>> ranked =
        groups.entrySet().stream()
            .sorted(Comparator.comparingLong(group -> -group.getValue().count))
            .toList();
    for (Map.Entry<String, Group> group : ranked) {
      reasons.addObject().put("reason", group.getKey()).put("count", group.getValue().count);
      if (!groups.containsKey(chosen) || group.getKey().equals(chosen)) {
        group.getValue().newestFirst.stream()
            .limit(group.getKey().equals(chosen) ? KEPT : LISTED)
            .forEach(each -> rows.add(row(each.reject, each.time)));
      }
    }
  }

  private static ObjectNode row(RejectRow reject, long written) {
    return PageData.object()
        .put("reason", Board.bounded(reject.reason()))
        .put("message", Board.bounded(reject.message()))
        .put("key", Board.bounded(reject.extras().getOrDefault("key", "")))
        .put("written", written)
        .put("excerpt", excerpt(reject))
        .put(
            "place",
            Board.bounded(reject.topic()) + "/" + reject.partition() + "/" + reject.offset());
  }

  /** A sample in Avro as JSON, text as it is, and anything else in hexadecimal. */
  private static String excerpt(RejectRow reject) {
    ByteBuffer original = reject.original().duplicate();
    byte[] bytes = new byte[original.remaining()];
    original.get(bytes);
    String text = Texts.oneLine(textOf(bytes), EXCERPT_CHARS);
    return text.isEmpty() && bytes.length > 0
        ? "%s%s (hexadecimal)"
            .formatted(
                HexFormat.ofDelimiter(" ")
                    .formatHex(bytes, 0, Math.min(bytes.length, EXCERPT_BYTES)),
                bytes.length > EXCERPT_BYTES ? " ..." : "")
        : text;
  }

  /** Empty if the bytes are neither a sample nor text. */
  private static String textOf(byte[] bytes) {
    try {
      return new String(
          Records.json(Records.of(new SampleDecoder(InputFormat.AVRO).decode(bytes))), UTF_8);
    } catch (BadMessage e) {
      String text = new String(bytes, UTF_8);
      String start = text.substring(0, Math.min(text.length(), EXCERPT_CHARS));
      return NOT_TEXT.matcher(start).find() ? "" : text.replaceAll("\\s+", " ");
    }
  }
}
