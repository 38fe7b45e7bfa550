package io.volstream.basket;

import io.volstream.row.Rejection;

/**
 * Receives a basket's series, in order. Where {@code history} is true, it comes from the members'
 * warm-up, and is to be learned from but not published.
 */
public interface BasketOutput {
  void sample(long time, double logReturn, boolean history);

  /** The return over a night that the members shared, which is no sample. */
  void night(long time, double logReturn, boolean history);

  /** The warm-up has ended with the sample at this time. */
  void warmed(long time);

  /** A sample that has no log return. */
  void reject(long time, double simpleReturn, Rejection why);

  void warning(long time, String warning);
}
