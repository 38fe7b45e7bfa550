package io.volstream.cli.embedded;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a state folder knows beyond Flink's files. Paths inside it are relative to it. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class Ledger {
  /** The state to go on from, unless one with a higher number has appeared since. */
  @Nullable String newest;

  /** Flink's checkpoint id of the newest state. */
  long number;

  /** The CRC-32 of each of the newest state's files. */
  Map<String, Long> checksums = Map.of();

  /** The states found at the last start. After --from-savepoint, some may have higher numbers. */
  List<String> passedOver = List.of();

  /** The last savepoints that led to the newest state, the latest first. */
  List<String> fallbacks = List.of();

  /** The folders that the job has made and no user has named, oldest first. No other is deleted. */
  List<String> own = new ArrayList<>();

  void addFallback(String savepoint) {
    fallbacks =
        Stream.concat(Stream.of(savepoint), fallbacks.stream()).distinct().limit(2).toList();
  }
}
