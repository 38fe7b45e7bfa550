package io.volstream.engine;

import io.volstream.pipeline.sample.InputCheck;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;

/** All state of one key or basket, in plain memory. */
record MemoryState(SeriesState head, ArrayStore store) {
  MemoryState() {
    this(new SeriesState(), new ArrayStore());
  }

  /** Leaves out the keys that cannot be used, which have no state and may be too long. */
  static void writeAll(Map<String, MemoryState> states, DataOutput out) throws IOException {
    for (Map.Entry<String, MemoryState> each : states.entrySet()) {
      if (InputCheck.checkKey(each.getKey()) == null) {
        out.writeBoolean(true);
        out.writeUTF(each.getKey());
        each.getValue().head.write(out);
        each.getValue().store.write(out);
      }
    }
    out.writeBoolean(false);
  }

  static void readAll(Map<String, MemoryState> states, DataInput in) throws IOException {
    while (in.readBoolean()) {
      states.put(in.readUTF(), new MemoryState(SeriesState.read(in), ArrayStore.read(in)));
    }
  }
}
