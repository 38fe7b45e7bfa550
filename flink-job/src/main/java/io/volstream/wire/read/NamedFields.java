package io.volstream.wire.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.volstream.settings.Texts;
import io.volstream.settings.Times;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fields that the input records share, read by their names. Unknown ones are passed over. */
abstract class NamedFields {
  private @Nullable String key;
  private @Nullable Long time;
  private boolean timeIsNumber;
  private Map<String, Double> extras = Map.of();

  /** Reads or skips a field that is not null. */
  abstract void readOther(String name, JsonParser json) throws IOException, BadMessage;

  final void readAll(JsonParser json) throws IOException, BadMessage {
    if (!json.isExpectedStartObjectToken()) {
      throw BadMessage.undecodable("not a JSON object or an Avro record");
    }
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.VALUE_NULL) {
        continue;
      }
      switch (name) {
        case "key" -> key = readText(json, name);
        case "time" -> {
          timeIsNumber = json.hasToken(JsonToken.VALUE_NUMBER_INT);
          time = readTime(json);
        }
        case "extras" -> extras = readExtras(json);
        default -> readOther(name, json);
      }
    }
  }

  final String keyOr(String otherwise) {
    return key == null ? otherwise : key;
  }

  final String key() throws BadMessage {
    return required(key, "key");
  }

  final long time(BareTimes numbers) throws BadMessage {
    long given = required(time, "time");
    return timeIsNumber ? numbers.micros(keyOr(""), given) : given;
  }

  final Map<String, Double> extras() {
    return extras;
  }

  static <T> T required(@Nullable T field, String name) throws BadMessage {
    if (field == null) {
      throw BadMessage.undecodable("the field '" + name + "' is missing or null");
    }
    return field;
  }

  static double readNumber(JsonParser json, String name) throws IOException, BadMessage {
    if (!json.currentToken().isNumeric()) {
      throw BadMessage.undecodable("'" + name + "' must be a number");
    }
    return json.getDoubleValue();
  }

  static String readText(JsonParser json, String name) throws IOException, BadMessage {
    if (!json.hasToken(JsonToken.VALUE_STRING)) {
      throw BadMessage.undecodable("'" + name + "' must be a string");
    }
    String text = json.getText();
    if (Texts.hasLoneSurrogate(text)) {
      throw BadMessage.undecodable("'" + name + "' holds half of a surrogate pair");
    }
    return text;
  }

  private static long readTime(JsonParser json) throws IOException, BadMessage {
    try {
      return json.hasToken(JsonToken.VALUE_NUMBER_INT)
          ? json.getLongValue()
          : Times.parse(String.valueOf(json.getText()));
    } catch (DateTimeException e) {
      throw BadMessage.undecodable(
          "'time' must be ISO 8601 or whole microseconds since 1970, but is " + json.getText());
    }
  }

  private static Map<String, Double> readExtras(JsonParser json) throws IOException, BadMessage {
    if (!json.isExpectedStartObjectToken()) {
      throw BadMessage.undecodable("'extras' must be an object of numbers");
    }
    Map<String, Double> extras = new TreeMap<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      json.nextToken();
      extras.put(name, readNumber(json, "extras." + name));
      if (extras.size() > MessageDecoder.MAX_EXTRAS) {
        throw BadMessage.tooManyExtras();
      }
    }
    return extras;
  }
}
