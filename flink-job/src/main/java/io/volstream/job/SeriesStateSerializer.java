package io.volstream.job;

import io.volstream.operator.HeadSerializer;
import io.volstream.pipeline.state.SeriesState;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;

/** The name under which older savepoints hold the keys' head records. */
final class SeriesStateSerializer {
  private SeriesStateSerializer() {}

  /** Flink makes this by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<SeriesState> {
    public Snapshot() {
      super(HeadSerializer::new);
    }
  }
}
