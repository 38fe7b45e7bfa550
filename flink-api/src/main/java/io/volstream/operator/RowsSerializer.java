package io.volstream.operator;

import io.volstream.radar.StoredDoubles;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A full chunk of a window. Flink's own serializer would copy it during each checkpoint. */
public final class RowsSerializer extends PlainSerializer<double[]> {
  private static final long serialVersionUID = 1;

  public RowsSerializer() {
    super(double[].class, Snapshot::new);
  }

  @Override
  public void serialize(double[] rows, DataOutputView out) throws IOException {
    StoredDoubles.write(out, rows, rows.length);
  }

  @Override
  public double[] deserialize(DataInputView in) throws IOException {
    return StoredDoubles.read(in);
  }

  /** Flink makes this by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<double[]> {
    public Snapshot() {
      super(RowsSerializer::new);
    }
  }
}
