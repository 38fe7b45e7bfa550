package io.volstream.backtest.compare;

import io.volstream.pipeline.sample.Sampler;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Finds the samples of one key that every candidate has, by their time and value. Candidates may
 * reject, filter or adjust different rows, and release them at different moments.
 */
final class Alignment {
  /** No candidate lags further than this, so what waits longer will not be matched. */
  private static final int LONGEST_WAIT = 2 * Sampler.MAX_WAITING;

  private final List<Deque<Prediction>> queues;
  private long unshared;

  Alignment(List<Deque<Prediction>> queues) {
    this.queues = queues;
  }

  /** The samples that some candidate lacked, or had with another value. */
  long unshared() {
    return unshared;
  }

  /** Passes on each candidate's prediction of every shared sample that has arrived. */
  void drain(boolean ended, Consumer<List<Prediction>> shared) {
    while (true) {
      List<Prediction> heads = queues.stream().map(Deque::peek).filter(Objects::nonNull).toList();
      boolean complete = heads.size() == queues.size();
      if (complete && heads.stream().allMatch(heads.get(0)::isOfSameSample)) {
        queues.forEach(Deque::remove);
        shared.accept(heads);
      } else if (complete
          || (ended
              ? !heads.isEmpty()
              : queues.stream().anyMatch(queue -> queue.size() > LONGEST_WAIT))) {
        dropOne(heads);
      } else {
        return;
      }
    }
  }

  /**
   * Drops the earliest waiting sample. One that is later than those behind it goes first: its time
   * was wrong.
   */
  private void dropOne(List<Prediction> heads) {
    long time =
        queues.stream()
            .filter(queue -> !queue.isEmpty() && queue.getFirst().time() > queue.getLast().time())
            .mapToLong(queue -> queue.getFirst().time())
            .max()
            .orElseGet(() -> heads.stream().mapToLong(Prediction::time).min().orElseThrow());
    for (Deque<Prediction> queue : queues) {
      if (!queue.isEmpty() && queue.getFirst().time() == time) {
        queue.remove();
      }
    }
    unshared++;
  }
}
