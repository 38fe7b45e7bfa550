package io.volstream.pipeline.state.part;

import io.volstream.detect.Thresholds;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The detector's thresholds, and the run of detections that the key is in. */
public final class DetectorState extends Learned {
  public Thresholds thresholds = new Thresholds();

  /** The sequence at which the present run of detections began; 0 outside one. */
  public long episode;

  @Override
  public double[] pack() {
    return thresholds.pack();
  }

  @Override
  public void unpack(double[] stored) {
    thresholds = Thresholds.unpack(stored);
  }

  @Override
  protected void unshare() {
    thresholds = thresholds.copy();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    super.write(out);
    out.writeLong(episode);
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    super.read(in, layout);
    episode = in.readLong();
  }
}
