package io.volstream.feed;

import static io.volstream.wire.read.MessageDecoder.MAX_SAMPLES;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.volstream.row.Input;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.TreeDecoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Finds the samples in foreign messages. A bad element is rejected alone; the others are kept. */
public final class MappedReader implements MessageReader {
  /** The reason under which a message is counted whose arrays hold nothing. */
  private static final String EMPTY = "empty";

  private record Found(Input sample, String id) {
    boolean isNumbered() {
      return id.chars().allMatch(c -> c >= '0' && c <= '9');
    }
  }

  private static final Comparator<Found> BY_TIME =
      Comparator.comparingLong(found -> found.sample.time());
  private static final Comparator<Found> BY_TIME_AND_NUMBER =
      BY_TIME.thenComparingInt(found -> found.id.length()).thenComparing(Found::id);

  private final TreeDecoder decoder;
  private final Mapping mapping;
  private final List<Filter> ofBytes;
  private final List<Filter> ofMessage;
  private final List<Filter> ofSample;
  private final Set<String> warnedTopics = new HashSet<>();

  public MappedReader(TreeDecoder decoder, Mapping mapping) {
    this.decoder = decoder;
    this.mapping = mapping;
    ofBytes = mapping.filters().stream().filter(Filter::namesMessage).toList();
    ofMessage = mapping.filters().stream().filter(Filter::isOfMessage).toList();
    ofSample = mapping.filters().stream().filter(filter -> !filter.isOfMessage()).toList();
  }

  @Override
  public void split(ConsumerRecord<byte[], byte[]> message, Receiver out)
      throws IOException, BadMessage {
    Place whole;
    try {
      whole = Place.of(message, decoder.decode(message));
    } catch (BadMessage e) {
      if (isFiltered(ofBytes, Place.of(message, asText(message)), out)) {
        return;
      }
      throw e;
    }
    if (!isFiltered(ofMessage, whole, out)) {
      new MessageWalk(message.topic(), out).through(whole);
    }
  }

  private static JsonNode asText(ConsumerRecord<byte[], byte[]> message) {
    return message.value() == null || message.value().length == 0
        ? NullNode.getInstance()
        : TextNode.valueOf(new String(message.value(), UTF_8).strip());
  }

  private static boolean isFiltered(List<Filter> filters, Place place, Receiver out)
      throws IOException {
    for (Filter filter : filters) {
      if (filter.matches(place)) {
        out.filtered(filter.reason());
        return true;
      }
    }
    return false;
  }

  /** The walk along {@code mapping.samples} through one message. */
  private final class MessageWalk {
    private final List<FieldPath.Step> steps = mapping.samples().steps();
    private final List<Found> found = new ArrayList<>();
    private final String topic;
    private final Receiver out;
    private int seen;

    MessageWalk(String topic, Receiver out) {
      this.topic = topic;
      this.out = out;
    }

    void through(Place whole) throws IOException {
      walk(whole, whole.node(), "", 0);
      if (seen == 0) {
        out.filtered(EMPTY);
      }
      // Some feeds put their newest trade first, and give all trades of one order the same time.
      if (found.size() > 1) {
        found.sort(found.stream().allMatch(Found::isNumbered) ? BY_TIME_AND_NUMBER : BY_TIME);
      }
      for (Found each : found) {
        out.sample(each.sample, each.id.isEmpty() ? null : each.id);
      }
    }

    private void walk(Place element, JsonNode node, String path, int at) throws IOException {
      if (at == steps.size()) {
        if (hasRoomFor(element)) {
          take(element.inner(node, path));
        }
        return;
      }
      FieldPath.Step step = steps.get(at);
      if (step.skips(node)) {
        walk(element, node, path, at + 1);
      } else if (!step.isEach()) {
        JsonNode next = step.from(node);
        if (!FieldPath.isAbsent(next)) {
          walk(element, next, step.after(path), at + 1);
        } else if (hasRoomFor(element)) {
          out.rejected(Values.missing(step.after(path), next, element));
        }
      } else if (node.isArray()) {
        for (int i = 0; i < node.size() && seen <= MAX_SAMPLES; i++) {
          Place item = element.item(node.get(i), path + "[" + i + "]");
          walk(item, item.node(), item.path(), at + 1);
        }
      } else if (hasRoomFor(element)) {
        out.rejected(Values.wrongType(path.isEmpty() ? "$" : path, node, "an array", element));
      }
    }

    private boolean hasRoomFor(Place element) throws IOException {
      if (++seen > MAX_SAMPLES) {
        out.rejected(BadMessage.tooManySamples(mapping.samples().toString(), element.element()));
      }
      return seen <= MAX_SAMPLES;
    }

    private void take(Place sample) throws IOException {
      if (!isFiltered(ofSample, sample, out)) {
        Values fields = new Values(sample);
        try {
          Input input = mapping.sample(fields);
          checkTime(fields, input.time());
          found.add(new Found(input, mapping.id(fields)));
        } catch (BadMessage e) {
          out.rejected(e);
        }
      }
    }

    private void checkTime(Values fields, long time) throws BadMessage {
      EpochUnit unit = mapping.unit();
      if (unit != null
          && !TimeCheck.isPlausible(time)
          && fields.needsUnit(mapping.time())
          && warnedTopics.add(topic)) {
        out.warn(TimeCheck.warning(mapping.time().describe(fields.sample()), unit, time));
      }
    }
  }
}
