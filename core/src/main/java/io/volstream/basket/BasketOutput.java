package io.volstream.basket;

import io.volstream.pipeline.factor.Members;
import io.volstream.row.ContributionsRow;
import io.volstream.row.Rejection;
import java.util.List;
import java.util.function.DoubleFunction;

/** Receives a basket's series, in order. */
public interface BasketOutput {
  /**
   * One of the basket's samples.
   *
   * @param value its log return, or its profit
   * @param money whether it is the latter
   * @param history whether it comes from the members' warm-up, and is to be learned from but not
   *     published
   * @param shares gives each member's part in a next volatility, during this call
   */
  record Sample(
      long time,
      double value,
      boolean money,
      boolean gap,
      boolean history,
      Members members,
      DoubleFunction<List<ContributionsRow.Share>> shares) {}

  void sample(Sample sample);

  /** The warm-up has ended with the sample at this time. */
  void warmed(long time);

  /** A sample that has no value. */
  void reject(long time, double gain, Rejection why);

  void warning(long time, String warning);
}
