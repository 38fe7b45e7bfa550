package io.volstream.pipeline.sample;

/** What is known of a sample beside its row. A sampler fills one instance again for each sample. */
public final class SampleFacts {
  public long time;

  /** The time since the sample or the price before; 0 for the first. */
  public long step;

  /** Whether it is the return over a gap. */
  public boolean gap;

  /** Whether that gap is a pause of hours between intraday samples. */
  public boolean night;

  /** Whether it is a basket's, whose members give its time of day. */
  public boolean ofMembers;

  /** The price or the level that the sample ends at; NaN for other kinds. */
  public double price;

  /** The earlier sample of the same time that this one corrects, or NaN. */
  public double replaces = Double.NaN;

  public long ticks;

  /**
   * This and the next two are NaN where the sample has none. A bar of returns has the high and the
   * low of their running sum.
   */
  public double high;

  public double low;
  public double realisedVariance;

  /** The factor by which its volatility exceeds a plain bar's, because it spans empty ones. */
  public double stretch;

  /** Whether it is the first sample after a night. */
  public boolean opening;
}
