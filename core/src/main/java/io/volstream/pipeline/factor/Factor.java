package io.volstream.pipeline.factor;

import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.risk.Outlook;

/**
 * A part of a sample's volatility that is known before its value is. The model sees the sample
 * divided by it, and the forecasts are multiplied back.
 */
interface Factor {
  /** The extra in which a forecast shows this factor, or empty. */
  default String extra() {
    return "";
  }

  /** What that extra holds for the sample that was entered last, or NaN to leave it out. */
  default double shown(double factor) {
    return factor;
  }

  /** Takes in a sample's time, and returns its factor. */
  double enter(SeriesState state, SampleFacts facts);

  /**
   * Takes in the sample that was entered last.
   *
   * @param size its modulus, without the other factors
   * @param score its deviation over its volatility with all factors, or NaN
   */
  default void learn(SeriesState state, SampleFacts facts, double size, double score) {}

  /** Whether the factor scales the mean too, and not only the deviation from it. */
  default boolean scalesMean() {
    return true;
  }

  /** Adds this factor to what the factors before it expect of the samples to come. */
  default Outlook ahead(SeriesState state, Outlook before) {
    return before;
  }
}
