package io.volstream.pipeline.factor;

import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.risk.Outlook;
import java.util.List;
import java.util.stream.Stream;

/** Every {@link Factor} of a key, with its value for the present sample. For one thread. */
public final class Factors {
  private final Factor[] all;
  private final double[] values;
  private final boolean[] scalesMean;
  private double ofMean = 1;

  /** The time of day comes first, since it also says when the samples to come are expected. */
  public Factors(TimeOfDay timeOfDay, Gaps gaps, Events events, MemberFactor members) {
    Factor emptyBars = (state, facts) -> facts.stretch;
    all = new Factor[] {timeOfDay, emptyBars, gaps, events, members};
    values = new double[all.length];
    scalesMean = new boolean[all.length];
    for (int i = 0; i < all.length; i++) {
      scalesMean[i] = all[i].scalesMean();
    }
  }

  /** The extra that shows each factor; empty for one that is not shown. */
  public List<String> extras() {
    return Stream.of(all).map(Factor::extra).toList();
  }

  /** The value of a factor's extra, or NaN. */
  public double shown(int factor) {
    return all[factor].shown(values[factor]);
  }

  /** Takes in a sample's time, and returns the product of its factors. */
  public double enter(SeriesState state, SampleFacts facts) {
    double product = 1;
    ofMean = 1;
    for (int i = 0; i < all.length; i++) {
      values[i] = all[i].enter(state, facts);
      product *= values[i];
      ofMean *= scalesMean[i] ? values[i] : 1;
    }
    return product;
  }

  /** The product of those of the present factors that scale the mean. */
  public double ofMean() {
    return ofMean;
  }

  /** Takes in the modulus and the score of the sample that was entered last. */
  public void learn(SeriesState state, SampleFacts facts, double size, double score) {
    for (int i = 0; i < all.length; i++) {
      double others = 1;
      for (int other = 0; other < all.length; other++) {
        others *= other == i ? 1 : values[other];
      }
      all[i].learn(state, facts, size / others, score);
    }
  }

  /** What comes after the sample that was entered last. It is valid until the next call. */
  public Outlook ahead(SeriesState state) {
    Outlook outlook = Outlook.Even.PLAIN;
    for (Factor factor : all) {
      outlook = factor.ahead(state, outlook);
    }
    return outlook;
  }
}
