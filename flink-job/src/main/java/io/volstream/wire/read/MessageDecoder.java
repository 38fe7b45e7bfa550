package io.volstream.wire.read;

import io.volstream.radar.PulseInput;
import io.volstream.wire.RegistryFrame;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Tells the formats apart, in messages that anyone may have written. For one thread. */
public abstract class MessageDecoder<T> {
  public static final int MAX_EXTRAS = 256;

  /** The most samples that are taken from one message. */
  public static final int MAX_SAMPLES = PulseInput.MOST_CELLS;

  /** The limit on a message that may hold many samples; a stock broker's is about the same. */
  static final int MAX_BATCH_BYTES = 1024 * 1024;

  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  private final InputFormat format;
  private final @Nullable WriterSchemas registry;
  private final int maxBytes;

  MessageDecoder(InputFormat format, @Nullable WriterSchemas registry, int maxBytes) {
    this.format = format;
    this.registry = registry;
    this.maxBytes = maxBytes;
  }

  /** Reads the JSON that begins at {@code start}; a registry may have given its types. */
  abstract T json(byte[] message, int start, JsonTypes types) throws BadMessage;

  abstract T avro(byte[] message) throws BadMessage;

  /** Reads the Avro that begins at {@code start}, with a registry's schema. */
  abstract T avro(byte[] message, int start, Schema writer) throws BadMessage;

  /** Whether plain Avro may begin as a {@link RegistryFrame} does. */
  boolean mayBeginWithZero() {
    return false;
  }

  public final T decode(ConsumerRecord<byte[], byte[]> message) throws BadMessage {
    byte[] value = checked(message.value());
    Header header = message.headers().lastHeader(SchemaId.HEADER);
    return header == null || header.value() == null
        ? byContent(message.topic(), value)
        : byHeader(message.topic(), value, header.value());
  }

  /** Reads a message that has no topic and no headers. */
  public final T decode(byte @Nullable [] message) throws BadMessage {
    return byContent("", checked(message));
  }

  private byte[] checked(byte @Nullable [] message) throws BadMessage {
    if (message == null) {
      throw new BadMessage("null-message", "the message has no value");
    }
    if (message.length > maxBytes) {
      throw new BadMessage(
          "message-too-large",
          "the message has " + message.length + " bytes, and the limit is " + maxBytes);
    }
    return message;
  }

  private T byContent(String topic, byte[] message) throws BadMessage {
    return switch (format) {
      case AVRO -> avro(message);
      case JSON -> json(message, hasFramedJson(message) ? RegistryFrame.LENGTH : 0, JsonTypes.NONE);
      case CONFLUENT_AVRO -> framed(topic, message);
      case AUTO -> {
        if (registry != null && RegistryFrame.opens(message)) {
          yield framed(topic, message);
        }
        if (hasFramedJson(message) && !mayBeginWithZero()) {
          yield jsonOrAvro(message, RegistryFrame.LENGTH);
        }
        yield opensObject(message, 0) ? jsonOrAvro(message, 0) : avro(message);
      }
    };
  }

  private T framed(String topic, byte[] message) throws BadMessage {
    if (registry == null || !RegistryFrame.opens(message)) {
      throw BadMessage.undecodable(
          "not confluent-avro, which starts with a zero byte and the id of a schema at registry.url");
    }
    return read(
        message,
        RegistryFrame.LENGTH,
        registry.byId(new SchemaId(topic, RegistryFrame.id(message))));
  }

  /** The header is believed before the content, as by Confluent's deserializers. */
  private T byHeader(String topic, byte[] message, byte[] header) throws BadMessage {
    String cause = "the header " + SchemaId.HEADER + " names the schema";
    if (registry == null || format == InputFormat.AVRO || format == InputFormat.JSON) {
      try {
        return byContent(topic, message);
      } catch (BadMessage e) {
        throw e.after(cause + ", but is used only with registry.url and input.format auto");
      }
    }
    try {
      return read(message, 0, registry.byId(SchemaId.inHeader(topic, header)));
    } catch (BadMessage e) {
      BadMessage why = e.after(cause);
      // JSON can do without its schema, and a program may have copied the header from its input.
      if (format == InputFormat.AUTO && opensObject(message, 0)) {
        try {
          return json(message, 0, JsonTypes.NONE);
        } catch (BadMessage notJsonEither) {
          throw why;
        }
      }
      throw why;
    }
  }

  private T read(byte[] message, int start, WriterSchemas.Writer writer) throws BadMessage {
    return writer instanceof WriterSchemas.AvroWriter avro
        ? avro(message, start, avro.schema())
        : json(message, start, ((WriterSchemas.JsonWriter) writer).types());
  }

  /**
   * Avro can look like JSON: the length of a key of 5 or 16 bytes is the code of a line feed or a
   * blank, and the key may start with a brace.
   */
  private T jsonOrAvro(byte[] message, int start) throws BadMessage {
    try {
      return json(message, start, JsonTypes.NONE);
    } catch (BadMessage notJson) {
      try {
        return avro(message);
      } catch (BadMessage notAvroEither) {
        throw notJson;
      }
    }
  }

  private static boolean hasFramedJson(byte[] message) {
    return RegistryFrame.opens(message) && opensObject(message, RegistryFrame.LENGTH);
  }

  private static boolean opensObject(byte[] message, int start) {
    int at = startsWith(message, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : start;
    while (at < message.length && " \t\r\n".indexOf(message[at]) >= 0) {
      at++;
    }
    return at < message.length && (message[at] == '{' || message[at] == '[');
  }

  static boolean startsWith(byte[] message, byte[] prefix) {
    return message.length >= prefix.length
        && Arrays.equals(message, 0, prefix.length, prefix, 0, prefix.length);
  }
}
