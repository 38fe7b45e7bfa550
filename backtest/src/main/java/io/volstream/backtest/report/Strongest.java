package io.volstream.backtest.report;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The greatest of some events, up to a limit that may fall. If the order has no ties, the result
 * does not depend on when it fell.
 */
final class Strongest<T> {
  private final Comparator<T> order;
  private final PriorityQueue<T> weakestFirst;
  private int limit;
  private long count;

  Strongest(Comparator<T> order, int limit) {
    this.order = order;
    this.limit = limit;
    weakestFirst = new PriorityQueue<>(1, order);
  }

  void add(T event) {
    count++;
    if (weakestFirst.size() < limit || order.compare(event, weakestFirst.element()) > 0) {
      weakestFirst.add(event);
      shrink(limit);
    }
  }

  void shrink(int lower) {
    limit = lower;
    while (weakestFirst.size() > limit) {
      weakestFirst.remove();
    }
  }

  /** All that were added, kept or not. */
  long count() {
    return count;
  }

  List<T> strongestFirst() {
    return weakestFirst.stream().sorted(order.reversed()).toList();
  }
}
