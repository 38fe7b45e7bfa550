package io.volstream.pipeline.forecast;

import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.risk.Outlook;
import io.volstream.row.SeriesOutput;

/**
 * The key that the engine is working on, with its state and its output. Reused from call to call.
 */
final class KeyContext {
  String name = "";
  SeriesState state = new SeriesState();
  SeriesStore store = new ArrayStore();
  SeriesOutput output = row -> {};

  /** Adapts the state to the settings, after a part of it has been put back. */
  Runnable upgrade = () -> {};

  /** What is expected after the present sample. */
  Outlook outlook = Outlook.Even.PLAIN;
}
