package io.volstream.pipeline.plan;

import io.volstream.settings.Setting;
import java.time.Duration;
import java.util.Optional;

/** What becomes of a key that has gone quiet. */
public final class IdleSettings {
  public static final Setting<Optional<Duration>> FLUSH =
      Setting.duration(
              "input.idle-flush",
              "none",
              "Releases a key's waiting samples and open bar after this much silence by the wall clock.")
          .or("none");

  public static final Setting<Optional<Duration>> EXPIRY =
      Setting.duration(
              "input.idle-expiry",
              "none",
              "Flushes a key and deletes its state after this much silence by the wall clock.")
          .or("none");

  private IdleSettings() {}
}
