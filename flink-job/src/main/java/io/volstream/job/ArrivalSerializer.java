package io.volstream.job;

import io.volstream.job.sink.OutputRecord;
import io.volstream.job.source.Arrival;
import io.volstream.operator.PlainSerializer;
import io.volstream.radar.Echoes;
import io.volstream.record.RejectRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/**
 * Carries samples and rejects from the source to their key's task. Unaligned checkpoints store
 * these bytes, so their layout must stay readable.
 */
final class ArrivalSerializer extends PlainSerializer<Arrival> {
  private static final long serialVersionUID = 1;
  private static final byte REJECT = 0;
  private static final byte SAMPLE = 1;
  private static final byte SAMPLE_WITH_ID = 2;
  private static final byte CELLS = 3;
  private static final byte WHOLE = 16;
  private static final OutputRecordSerializer REJECTS = new OutputRecordSerializer();

  ArrivalSerializer() {
    super(Arrival.class, Snapshot::new);
  }

  @Override
  public void serialize(Arrival arrival, DataOutputView out) throws IOException {
    if (arrival instanceof Arrival.Decoded sample) {
      out.writeByte(sample.id() == Arrival.NO_ID ? SAMPLE : SAMPLE_WITH_ID);
      write(sample.input(), out);
      write(sample.origin(), out);
      if (sample.id() != Arrival.NO_ID) {
        out.writeLong(sample.id());
      }
    } else if (arrival instanceof Arrival.Cells pulse) {
      out.writeByte(CELLS);
      serialize(pulse.samples().get(0), out);
      out.writeInt(pulse.samples().size());
      for (Arrival.Decoded cell : pulse.samples().subList(1, pulse.samples().size())) {
        StringValue.writeString(cell.key(), out);
        out.writeDouble(cell.input().value());
        out.writeDouble(cell.input().imag());
      }
    } else if (arrival instanceof Arrival.Whole pulse) {
      out.writeByte(WHOLE);
      StringValue.writeString(pulse.key(), out);
      pulse.echoes().write(out);
      write(pulse.origin(), out);
    } else if (arrival instanceof Arrival.Rejected rejected) {
      out.writeByte(REJECT);
      out.writeUTF(rejected.reject().reason());
      REJECTS.serialize(OutputRecord.of(rejected.reject()), out);
    }
  }

  @Override
  public Arrival deserialize(DataInputView in) throws IOException {
    byte tag = in.readByte();
    if (tag == REJECT) {
      // Skips the reason. The row repeats it, but the stored layout has both.
      in.readUTF();
      return new Arrival.Rejected(
          (RejectRow) Objects.requireNonNull(REJECTS.deserialize(in).row()));
    }
    if (tag == WHOLE) {
      return new Arrival.Whole(Echoes.read(StringValue.readString(in), in), readOrigin(in));
    }
    if (tag == CELLS) {
      return readCells((Arrival.Decoded) deserialize(in), in);
    }
    return new Arrival.Decoded(
        new Input(
            StringValue.readString(in),
            in.readLong(),
            in.readDouble(),
            in.readDouble(),
            readExtras(in)),
        readOrigin(in),
        tag == SAMPLE_WITH_ID ? in.readLong() : Arrival.NO_ID);
  }

  private static Arrival readCells(Arrival.Decoded first, DataInputView in) throws IOException {
    int count = in.readInt();
    List<Arrival.Decoded> cells = new ArrayList<>(count);
    cells.add(first);
    while (cells.size() < count) {
      Input cell =
          new Input(
              StringValue.readString(in),
              first.input().time(),
              in.readDouble(),
              in.readDouble(),
              first.input().extras());
      cells.add(new Arrival.Decoded(cell, first.origin()));
    }
    return new Arrival.Cells(cells);
  }

  private static void write(Input input, DataOutputView out) throws IOException {
    StringValue.writeString(input.key(), out);
    out.writeLong(input.time());
    out.writeDouble(input.value());
    out.writeDouble(input.imag());
    out.writeShort(input.extras().size());
    for (Map.Entry<String, Double> extra : input.extras().entrySet()) {
      StringValue.writeString(extra.getKey(), out);
      out.writeDouble(extra.getValue());
    }
  }

  private static void write(Origin origin, DataOutputView out) throws IOException {
    StringValue.writeString(origin.topic(), out);
    out.writeInt(origin.partition());
    out.writeLong(origin.offset());
  }

  private static Origin readOrigin(DataInputView in) throws IOException {
    return new Origin(StringValue.readString(in), in.readInt(), in.readLong());
  }

  private static Map<String, Double> readExtras(DataInputView in) throws IOException {
    int size = in.readUnsignedShort();
    Map<String, Double> extras = size == 0 ? Map.of() : new TreeMap<>();
    for (int i = 0; i < size; i++) {
      extras.put(StringValue.readString(in), in.readDouble());
    }
    return extras;
  }

  /** Flink makes this by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<Arrival> {
    public Snapshot() {
      super(ArrivalSerializer::new);
    }
  }
}
