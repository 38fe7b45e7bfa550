package io.volstream.engine;

import io.volstream.row.Input;
import io.volstream.row.Origin;
import java.util.List;

/** The earlier samples with which new keys are warmed up. */
public interface Warmup {
  Warmup NONE = (key, time) -> List.of();

  /** A sample, and its place for a reject. */
  record Earlier(Input sample, Origin origin) {}

  /** A key's samples from before a time, in the order in which they were given. */
  List<Earlier> before(String key, long time);
}
