package io.volstream.job;

import io.volstream.basket.Contribution;
import io.volstream.operator.PlainSerializer;
import io.volstream.row.Move;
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
    StringValue.writeString(contribution.basket(), out);
    StringValue.writeString(move.key(), out);
    out.writeLong(move.time());
    out.writeByte(move.kind().ordinal());
    out.writeDouble(move.logReturn());
    out.writeBoolean(contribution.history());
  }

  @Override
  public Contribution deserialize(DataInputView in) throws IOException {
    return new Contribution(
        StringValue.readString(in),
        new Move(StringValue.readString(in), in.readLong(), KINDS[in.readByte()], in.readDouble()),
        in.readBoolean());
  }

  /** Flink makes this by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<Contribution> {
    public Snapshot() {
      super(ContributionSerializer::new);
    }
  }
}
