package io.volstream.record;

import io.volstream.pipeline.sample.InputCheck;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.Refusal;
import io.volstream.row.Rejection;
import io.volstream.settings.Texts;
import io.volstream.settings.Times;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An input that could not be used.
 *
 * @param original the start of the message, or a decoded sample as Avro
 * @param originalLength the whole length of that; −1 for a message without a value
 */
public record RejectRow(
    String reason,
    String message,
    String topic,
    int partition,
    long offset,
    ByteBuffer original,
    int originalLength,
    SortedMap<String, String> extras)
    implements Refusal {
  private static final int MAX_ORIGINAL_BYTES = 16 * 1024;
  private static final int MAX_MESSAGE_CHARS = 500;

  /** The reject of a message or of one of its elements, with or without the message's bytes. */
  public static RejectRow of(
      Rejection why,
      Origin origin,
      byte @Nullable [] message,
      boolean quote,
      SortedMap<String, String> extras) {
    byte[] quoted =
        message != null && quote
            ? Arrays.copyOf(message, Math.min(message.length, MAX_ORIGINAL_BYTES))
            : new byte[0];
    return new RejectRow(
        why.reason(),
        Texts.oneLine(why.message(), MAX_MESSAGE_CHARS),
        origin.topic(),
        origin.partition(),
        origin.offset(),
        ByteBuffer.wrap(quoted),
        message == null ? -1 : message.length,
        extras);
  }

  /** The reject of a sample that was decoded, but cannot be used. */
  public static RejectRow of(Rejection why, Origin origin, Input sample) {
    SortedMap<String, String> extras = new TreeMap<>(Map.of("time", Times.format(sample.time())));
    if (InputCheck.checkKey(sample.key()) == null) {
      extras.put("key", sample.key());
    }
    return of(why, origin, Records.avro(Records.of(sample)), true, extras);
  }
}
