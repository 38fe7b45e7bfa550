package io.volstream.feed;

import io.volstream.radar.Echoes;
import io.volstream.row.Input;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.SampleDecoder;
import java.io.IOException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Makes samples of the messages of the input topics. For one thread. */
public interface MessageReader {
  /** Is called at least once for every message. */
  interface Receiver {
    /** The id, if there is one, is the same in each copy of a repeated sample. */
    void sample(Input sample, @Nullable String id) throws IOException;

    /**
     * Takes a pulse as a whole, before its cells.
     *
     * @return whether its usable cells are wanted as samples too
     */
    default boolean pulse(Echoes echoes) {
      return true;
    }

    void filtered(String reason) throws IOException;

    void rejected(BadMessage why) throws IOException;

    /** A doubt about the settings, told once for a topic. The message is read nonetheless. */
    default void warn(String warning) {}
  }

  /**
   * Gives the receiver the message's parts.
   *
   * @throws BadMessage if the message is of no use as a whole
   */
  void split(ConsumerRecord<byte[], byte[]> message, Receiver out) throws IOException, BadMessage;

  default void read(ConsumerRecord<byte[], byte[]> message, Receiver out) throws IOException {
    try {
      split(message, out);
    } catch (BadMessage e) {
      out.rejected(e);
    }
  }

  /** The reader of one {@code Sample} in each message. */
  static MessageReader of(SampleDecoder decoder) {
    return (message, out) -> out.sample(decoder.decode(message), null);
  }
}
