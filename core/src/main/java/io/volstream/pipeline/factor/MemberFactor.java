package io.volstream.pipeline.factor;

import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.risk.Horizon;
import io.volstream.risk.Outlook;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A basket's factor. Its model sees the returns over what the members imply, and so adds only what
 * they miss. That series does not depend on the size of the holdings. For one thread.
 */
public final class MemberFactor implements Factor {
  private @Nullable Members members;

  /**
   * Gives the figures of the next sample; null for a series that is modelled by its own past alone.
   */
  public void set(@Nullable Members implied) {
    members = implied;
  }

  public @Nullable Members members() {
    return members;
  }

  @Override
  public double enter(SeriesState state, SampleFacts facts) {
    return members == null || !(members.ofSample() > 0) ? 1 : members.ofSample();
  }

  /** The members have had their own times of day, gaps and events. */
  @Override
  public Outlook ahead(SeriesState state, Outlook before) {
    return members == null
        ? before
        : new Implied(new Outlook.Even(members.next(), 0), before, members.horizons());
  }

  private record Implied(Outlook before, Outlook times, Map<String, Double> horizons)
      implements Outlook.Changed {
    @Override
    public double samplesWithin(long duration) {
      return times.samplesWithin(duration);
    }

    @Override
    public double factorOfSum(Horizon horizon) {
      return horizons.getOrDefault(horizon.label(), Double.NaN);
    }
  }
}
