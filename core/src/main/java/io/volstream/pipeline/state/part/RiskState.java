package io.volstream.pipeline.state.part;

import io.volstream.risk.Risk;
import io.volstream.risk.RiskBasis;
import org.jspecify.annotations.Nullable;

/** What a key's risk figures take from its last refit. */
public final class RiskState extends Learned {
  /** It is never changed in place. */
  private double[] stored = NONE;

  /** Only the settings tell the stored parts apart, so this is made at its first use. */
  private @Nullable RiskBasis basis;

  public RiskBasis basis(Risk risk) {
    if (basis == null) {
      basis = risk.unpack(stored);
    }
    return basis;
  }

  public void set(RiskBasis prepared) {
    stored = prepared.pack();
    basis = prepared;
  }

  @Override
  public double[] pack() {
    return stored;
  }

  @Override
  public void unpack(double[] packed) {
    stored = packed;
    basis = null;
  }
}
