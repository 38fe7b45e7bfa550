package io.volstream.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveStatesTest {
  private final Map<String, Long> backend = new HashMap<>();
  private String current = "";
  private int writes;

  /** Each state is a counter, and claims so large a share of the heap. */
  private LiveStates<long[]> states(double share) {
    return new LiveStates<>(
        new LiveStates.Stored<>() {
          @Override
          public long[] read(String key) {
            return backend.containsKey(current) ? new long[] {backend.get(current)} : null;
          }

          @Override
          public void write(long[] state) {
            writes++;
            backend.compute(current, (key, old) -> state == null ? null : state[0]);
          }

          @Override
          public long bytes(long[] state) {
            return (long) (share * Runtime.getRuntime().maxMemory());
          }
        },
        key -> current = key);
  }

  @ParameterizedTest
  @CsvSource({"0.001, 500", "0.05, 5000", "1, 6000"})
  void everyCheckpointHoldsEveryChangeHoweverLittleRoomThereIs(double share, int mostWrites)
      throws IOException {
    Random random = new Random(1);
    Map<String, Long> expected = new HashMap<>();
    try (LiveStates<long[]> live = states(share)) {
      for (int step = 1; step <= 5000; step++) {
        String key = "k" + random.nextInt(20);
        current = key;
        long[] state = Objects.requireNonNullElse(live.get(key), new long[1]);
        state[0]++;
        boolean expires = random.nextInt(100) == 0;
        live.put(key, expires ? null : state);
        expected.compute(key, (any, old) -> expires ? null : (Long) (old == null ? 1 : old + 1));
        assertThat(current).isEqualTo(key);
        if (step % 250 == 0) {
          live.writeBack();
          assertThat(backend).isEqualTo(expected);
        }
      }
    }
    assertThat(writes).isLessThan(mostWrites);
    assertThat(LiveStates.isCrowded()).isFalse();
  }
}
