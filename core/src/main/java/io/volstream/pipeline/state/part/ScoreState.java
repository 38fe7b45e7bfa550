package io.volstream.pipeline.state.part;

import io.volstream.score.Ewma;
import io.volstream.score.RecentHits;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How well a key's recent forecasts have held. */
public final class ScoreState extends Part {
  /** Null until the key's first forecast, so that a key without scores stores none. */
  public @Nullable RecentHits alarms;

  /** For each of {@code risk.levels}. */
  public RecentHits[] breaches = {};

  /** For each level, the figure that the next sample is held against, or NaN. */
  public double[] valueAtRisk = NONE;

  public Ewma ewma = new Ewma();

  /** The mean of the model's loss less EWMA's, and its samples, which stop at the mean's memory. */
  public double lossOverEwma;

  public int losses;

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeBoolean(alarms != null);
    if (alarms == null) {
      return;
    }
    alarms.write(out);
    writeDoubles(out, valueAtRisk);
    for (RecentHits level : breaches) {
      level.write(out);
    }
    ewma.write(out);
    out.writeDouble(lossOverEwma);
    out.writeByte(losses);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    if (!in.readBoolean()) {
      return;
    }
    alarms = RecentHits.read(in);
    valueAtRisk = readDoubles(in);
    breaches = new RecentHits[valueAtRisk.length];
    for (int level = 0; level < breaches.length; level++) {
      breaches[level] = RecentHits.read(in);
    }
    ewma.read(in);
    lossOverEwma = in.readDouble();
    losses = in.readUnsignedByte();
  }

  @Override
  protected void unshare() {
    alarms = alarms == null ? null : alarms.copy();
    breaches = breaches.clone();
    Arrays.setAll(breaches, level -> breaches[level].copy());
    valueAtRisk = valueAtRisk.clone();
    ewma = ewma.copy();
  }
}
