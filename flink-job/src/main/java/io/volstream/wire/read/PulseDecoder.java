package io.volstream.wire.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.volstream.radar.PulseInput;
import io.volstream.schema.Pulse;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.apache.avro.io.BinaryDecoder;
import org.jspecify.annotations.Nullable;

/** Reads {@code Pulse} records. For one thread. */
public final class PulseDecoder extends RecordDecoder<PulseDecoder.Decoded> {
  /** A pulse, and the places in its two arrays that held no number. */
  public record Decoded(PulseInput pulse, BitSet badValues, BitSet badImags) {}

  public PulseDecoder(InputFormat format, @Nullable WriterSchemas registry) {
    super(
        format,
        registry,
        MAX_BATCH_BYTES,
        new AvroReader<>(Pulse.getClassSchema(), PulseDecoder::inOrder),
        (json, times) -> new Fields().read(json, times));
  }

  private static Decoded inOrder(AvroReader<Decoded> in) throws IOException, BadMessage {
    BinaryDecoder numbers = in.decoder();
    PulseInput pulse =
        new PulseInput(
            in.text(), numbers.readLong(), numbers.readInt(), cells(in), cells(in), in.extras());
    return new Decoded(pulse, new BitSet(0), new BitSet(0));
  }

  private static double[] cells(AvroReader<Decoded> in) throws IOException {
    BinaryDecoder numbers = in.decoder();
    double[] cells = new double[0];
    int filled = 0;
    for (long block = in.block(); block != 0; block = in.block()) {
      int end = filled + in.possible(block, Double.BYTES);
      if (end > cells.length) {
        cells = Arrays.copyOf(cells, Math.max(end, 2 * cells.length));
      }
      while (filled < end) {
        cells[filled++] = numbers.readDouble();
      }
    }
    return filled == cells.length ? cells : Arrays.copyOf(cells, filled);
  }

  private static final class Fields extends NamedFields {
    private final BitSet badValues = new BitSet(0);
    private final BitSet badImags = new BitSet(0);
    private int firstCell;
    private double @Nullable [] value;
    private double[] imag = new double[0];

    Decoded read(JsonParser json, BareTimes times) throws IOException, BadMessage {
      readAll(json);
      return new Decoded(
          new PulseInput(key(), time(times), firstCell, required(value, "value"), imag, extras()),
          badValues,
          badImags);
    }

    @Override
    void readOther(String name, JsonParser json) throws IOException, BadMessage {
      switch (name) {
        case "firstCell" -> {
          if (!json.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            throw BadMessage.undecodable("'firstCell' must be a whole number");
          }
          firstCell = json.getIntValue();
        }
        case "value" -> value = readCells(json, name, badValues);
        case "imag" -> imag = readCells(json, name, badImags);
        default -> json.skipChildren();
      }
    }

    private static double[] readCells(JsonParser json, String name, BitSet bad)
        throws IOException, BadMessage {
      if (!json.isExpectedStartArrayToken()) {
        throw BadMessage.undecodable("'" + name + "' of a pulse must be an array of numbers");
      }
      DoubleStream.Builder cells = DoubleStream.builder();
      for (int cell = 0; json.nextToken() != JsonToken.END_ARRAY; cell++) {
        if (json.currentToken().isNumeric()) {
          cells.add(json.getDoubleValue());
        } else {
          json.skipChildren();
          bad.set(cell);
          cells.add(Double.NaN);
        }
      }
      return cells.build().toArray();
    }
  }
}
