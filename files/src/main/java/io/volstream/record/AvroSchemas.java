package io.volstream.record;

import io.volstream.settings.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** Parses schemas. */
public final class AvroSchemas {
  private static final int MAX_CHARS = 1024 * 1024;

  private static final Map<Class<?>, Schema> PUBLISHED = new ConcurrentHashMap<>();

  private AvroSchemas() {}

  /**
   * The last of the schemas, each of which may use the names of those before it. They come from
   * other programs, so invalid names and defaults are let through: reading needs neither.
   *
   * @throws IllegalArgumentException with the cause in its message
   */
  public static Schema parse(List<String> texts) {
    if (texts.stream().mapToLong(String::length).sum() > MAX_CHARS) {
      throw new IllegalArgumentException("it is longer than " + MAX_CHARS + " characters");
    }
    Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION);
    parser.setValidateDefaults(false);
    try {
      texts.subList(0, texts.size() - 1).forEach(parser::parse);
      return parser.parse(texts.get(texts.size() - 1));
    } catch (RuntimeException e) {
      // Avro reports a faulty schema with exceptions of many kinds, null pointers among them.
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IllegalArgumentException(
          Texts.oneLine(String.valueOf(cause.getMessage()).lines().findFirst().orElse(""), 200), e);
    } catch (StackOverflowError e) {
      throw new IllegalArgumentException("it is nested too deeply", e);
    }
  }

  /**
   * The schema of one of our record classes, as its file has it: without Avro's properties for
   * Java.
   */
  public static Schema published(Class<?> record) {
    return PUBLISHED.computeIfAbsent(record, AvroSchemas::load);
  }

  private static Schema load(Class<?> record) {
    try (InputStream text = record.getResourceAsStream(record.getSimpleName() + ".avsc")) {
      return new Schema.Parser().parse(Objects.requireNonNull(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
