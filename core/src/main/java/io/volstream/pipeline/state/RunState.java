package io.volstream.pipeline.state;

import io.volstream.pipeline.state.part.FitState;
import io.volstream.pipeline.state.part.Part;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The run of equal values that a key is in, and what its forecast goes back to if that is a halt.
 */
public final class RunState extends Part {
  public double real;
  public double imag;

  /** How many samples in a row have had this value; 0 before the key's first. */
  public long length;

  /** The length at which this run is a halt. */
  public long limit;

  /** The recent share of samples that equal the one before, and how many samples it rests on. */
  public double repeats;

  public int seen;

  /**
   * The fit before the run, or null; it is never changed. {@link #riskBefore} and {@link
   * #enteredBefore} are from the same moment.
   */
  public @Nullable FitState fitBefore;

  double[] riskBefore = NONE;
  public long enteredBefore;

  public void remember(SeriesState state) {
    fitBefore = (FitState) state.fit.copy();
    riskBefore = state.risk.pack();
    enteredBefore = state.window.entered();
  }

  public void forget() {
    fitBefore = null;
    riskBefore = NONE;
  }

  /** The rows that may yet be retracted, once one more has entered the window. */
  public long revocable(WindowState window) {
    return fitBefore == null ? 0 : window.entered() + 1 - enteredBefore;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeDouble(real);
    out.writeDouble(imag);
    out.writeLong(length);
    out.writeLong(limit);
    out.writeDouble(repeats);
    out.writeInt(seen);
    out.writeByte(fitBefore == null ? 0 : fitBefore.layout());
    if (fitBefore != null) {
      fitBefore.write(out);
      writeDoubles(out, riskBefore);
      out.writeLong(enteredBefore);
    }
  }

  @Override
  public void read(DataInput in, int layout) throws IOException {
    real = in.readDouble();
    imag = in.readDouble();
    length = in.readLong();
    limit = in.readLong();
    repeats = in.readDouble();
    seen = in.readInt();
    int fitLayout = in.readByte();
    if (fitLayout > 0) {
      fitBefore = new FitState();
      fitBefore.read(in, fitLayout);
      riskBefore = readDoubles(in);
      enteredBefore = in.readLong();
    }
  }
}
