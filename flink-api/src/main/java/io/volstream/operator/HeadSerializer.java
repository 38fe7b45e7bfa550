package io.volstream.operator;

import io.volstream.pipeline.state.SeriesState;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A key's head record, which states its own format. */
public final class HeadSerializer extends PlainSerializer<SeriesState> {
  private static final long serialVersionUID = 1;

  public HeadSerializer() {
    super(SeriesState.class, Snapshot::new);
  }

  @Override
  public boolean isImmutableType() {
    return false;
  }

  @Override
  public SeriesState copy(SeriesState from) {
    return from.copy();
  }

  @Override
  public void serialize(SeriesState state, DataOutputView out) throws IOException {
    state.write(out);
  }

  @Override
  public SeriesState deserialize(DataInputView in) throws IOException {
    return SeriesState.read(in);
  }

  /** Flink makes this by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<SeriesState> {
    public Snapshot() {
      super(HeadSerializer::new);
    }
  }
}
