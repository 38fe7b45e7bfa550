package io.volstream.job;

import io.volstream.job.series.Contribution;
import io.volstream.operator.PlainSerializer;
import io.volstream.row.Move;
import io.volstream.row.Quote;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** Carries the members' moves to their baskets' tasks. Unaligned checkpoints store these bytes. */
final class ContributionSerializer extends PlainSerializer<Contribution> {
  private static final long serialVersionUID = 1;
  private static final Move.Kind[] KINDS = Move.Kind.values();

  ContributionSerializer() {
    super(Contribution.class, Snapshot::new);
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // Kinds are only ever appended.
  public void serialize(Contribution contribution, DataOutputView out) throws IOException {
    Move move = contribution.move();
    StringValue.writeString("", out);
    StringValue.writeString(move.key(), out);
    out.writeLong(move.time());
    out.writeByte(move.kind().ordinal());
    out.writeDouble(move.change());
    out.writeBoolean(move.history());
    move.quote().write(out);
  }

  @Override
  public Contribution deserialize(DataInputView in) throws IOException {
    String basket = StringValue.readString(in);
    String key = StringValue.readString(in);
    long time = in.readLong();
    Move.Kind kind = KINDS[in.readByte()];
    double change = in.readDouble();
    boolean history = in.readBoolean();
    return new Contribution(
        basket,
        new Move(key, time, kind, change, basket.isEmpty() ? Quote.read(in) : Quote.NONE, history));
  }

  /** Flink makes this by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<Contribution> {
    public Snapshot() {
      super(ContributionSerializer::new);
    }
  }
}
