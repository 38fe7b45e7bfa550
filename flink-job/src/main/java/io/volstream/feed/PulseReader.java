package io.volstream.feed;

import static io.volstream.wire.read.MessageDecoder.MAX_SAMPLES;

import io.volstream.pipeline.sample.InputCheck;
import io.volstream.radar.CellKey;
import io.volstream.radar.Echoes;
import io.volstream.radar.PulseInput;
import io.volstream.row.Input;
import io.volstream.row.Rejection;
import io.volstream.wire.read.BadMessage;
import io.volstream.wire.read.PulseDecoder;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Makes a sample of each cell of a pulse. The cells' keys are built once, not for each pulse. */
public final class PulseReader implements MessageReader {
  private static final int MAX_FIRST_CELL = 1_000_000_000;

  /** Limits the extras' names, since they are copied into the sample of every cell. */
  private static final int MAX_NAME_CHARS = 4096;

  /** About 16 MB: a key costs its characters, and some 64 bytes besides. */
  private static final long MAX_REMEMBERED_BYTES = 16 << 20;

  private record Span(String key, int firstCell, int cells) {}

  private final PulseDecoder decoder;
  private final Map<Span, String[]> keys = new HashMap<>();
  private long rememberedBytes;

  public PulseReader(PulseDecoder decoder) {
    this.decoder = decoder;
  }

  @Override
  public void split(ConsumerRecord<byte[], byte[]> message, Receiver out)
      throws IOException, BadMessage {
    PulseDecoder.Decoded decoded = decoder.decode(message);
    PulseInput pulse = decoded.pulse();
    check(pulse);
    double[] value = pulse.value();
    String[] cells = keys(pulse);
    Echoes echoes = pulse.echoes(cells.length);
    boolean wantsCells = out.pulse(echoes);
    for (int i = 0; i < cells.length; i++) {
      if (decoded.badValues().get(i)) {
        out.rejected(noNumber("value", i));
      } else if (decoded.badImags().get(i)) {
        out.rejected(noNumber("imag", i));
      } else if (wantsCells || !echoes.isUsable(i)) {
        out.sample(
            new Input(cells[i], pulse.time(), value[i], echoes.imag()[i], pulse.extras()), null);
      }
    }
    if (value.length > MAX_SAMPLES) {
      out.rejected(BadMessage.tooManySamples("value[]", "value[" + MAX_SAMPLES + "]"));
    }
  }

  private static void check(PulseInput pulse) throws BadMessage {
    int cells = pulse.value().length;
    if (cells == 0) {
      throw BadMessage.undecodable("the pulse has no cells");
    }
    if (pulse.imag().length != 0 && pulse.imag().length != cells) {
      throw BadMessage.undecodable(
          "'value' has " + cells + " cells, but 'imag' has " + pulse.imag().length);
    }
    if (pulse.firstCell() < 0 || pulse.firstCell() > MAX_FIRST_CELL) {
      throw BadMessage.undecodable(
          "'firstCell' is " + pulse.firstCell() + ", but must be from 0 to " + MAX_FIRST_CELL);
    }
    if (pulse.extras().keySet().stream().mapToInt(String::length).sum() > MAX_NAME_CHARS) {
      throw new BadMessage(
          "too-many-extras",
          "the names of a pulse's extras have over " + MAX_NAME_CHARS + " characters");
    }
    Rejection badKey =
        InputCheck.checkKey(
            pulse.key().isEmpty()
                ? ""
                : new CellKey(pulse.key(), pulse.firstCell() + cells - 1).text());
    if (badKey != null) {
      throw new BadMessage(badKey.reason(), badKey.message());
    }
  }

  private static BadMessage noNumber(String array, int index) {
    String element = array + "[" + index + "]";
    return new BadMessage("wrong-type", element + " must be a number").at(array + "[]", element);
  }

  private String[] keys(PulseInput pulse) {
    Span span =
        new Span(pulse.key(), pulse.firstCell(), Math.min(pulse.value().length, MAX_SAMPLES));
    String[] cells = keys.get(span);
    if (cells == null) {
      if (rememberedBytes > MAX_REMEMBERED_BYTES) {
        keys.clear();
        rememberedBytes = 0;
      }
      cells = new String[span.cells];
      Arrays.setAll(cells, i -> new CellKey(span.key, span.firstCell + i).text());
      keys.put(span, cells);
      rememberedBytes += (cells.length + 1) * (64L + span.key.length());
    }
    return cells;
  }
}
