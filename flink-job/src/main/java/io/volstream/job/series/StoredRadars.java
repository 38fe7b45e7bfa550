package io.volstream.job.series;

import io.volstream.operator.LiveStates;
import io.volstream.radar.RadarState;
import java.io.IOException;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.jspecify.annotations.Nullable;

/** The radars' states in Flink's keyed state. */
final class StoredRadars implements LiveStates.Stored<RadarState> {
  private static final long CELL_BYTES = 6400;

  private final ValueState<byte[]> stored;

  StoredRadars(RuntimeContext runtime) {
    stored =
        runtime.getState(
            new ValueStateDescriptor<>("radar", BytePrimitiveArraySerializer.INSTANCE));
  }

  @Override
  public @Nullable RadarState read(String radar) throws IOException {
    byte[] bytes = stored.value();
    return bytes == null ? null : RadarState.fromBytes(radar, bytes);
  }

  @Override
  public void write(@Nullable RadarState state) throws IOException {
    if (state == null) {
      stored.clear();
    } else {
      stored.update(state.toBytes());
    }
  }

  @Override
  public long bytes(RadarState state) {
    return CELL_BYTES * Math.max(1, state.cellCount());
  }
}
