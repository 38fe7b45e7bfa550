package io.volstream.pipeline.state.part;

import io.volstream.model.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A key's model in force, and what its next refit starts from. */
public final class FitState extends Part {
  /** A hash of the settings under which the model was fitted. */
  public long fingerprint;

  /** Counts the models that the key has had. */
  public long version;

  /**
   * The rows that had entered the window at the last attempt to fit; 0 if there has been none under
   * these settings.
   */
  public long lastAttempt;

  /** The model's stored form; empty before the first fit. It is never changed in place. */
  public double[] model = NONE;

  public double[] warmStart = NONE;

  /** Before the first fit, this is the provisional model's, or empty. */
  public double[] filter = NONE;

  /** Whether the model and the warm start belong to the estimator for windows with many zeros. */
  public boolean sparse;

  public RangeState range = new RangeState();

  /**
   * For the cap: the usual size of a residual that is not 0, and the last one if it was an outlier.
   */
  public double usualMove;

  public double lastOutlier;

  /** The model, decoded once so that no sample has to. It is not stored. */
  public @Nullable Model decoded;

  public boolean isProvisional() {
    return model.length == 0 && filter.length > 0;
  }

  /** Drops the model, so that the key is fitted anew at its next sample. */
  public void forget() {
    lastAttempt = 0;
    model = NONE;
    warmStart = NONE;
    filter = NONE;
    sparse = false;
    decoded = null;
  }

  @Override
  public int layout() {
    return 3;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(fingerprint);
    out.writeLong(version);
    out.writeLong(lastAttempt);
    writeDoubles(out, model);
    writeDoubles(out, warmStart);
    writeDoubles(out, filter);
    out.writeBoolean(sparse);
    writeDoubles(out, range.pack());
    out.writeDouble(usualMove);
    out.writeDouble(lastOutlier);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    fingerprint = in.readLong();
    version = in.readLong();
    lastAttempt = in.readLong();
    model = readDoubles(in);
    warmStart = readDoubles(in);
    filter = readDoubles(in);
    sparse = in.readBoolean();
    range = RangeState.unpack(layout >= 2 ? readDoubles(in) : NONE);
    if (layout >= 3) {
      usualMove = in.readDouble();
      lastOutlier = in.readDouble();
    }
  }

  @Override
  protected void unshare() {
    filter = filter.clone();
    range = range.copy();
  }
}
