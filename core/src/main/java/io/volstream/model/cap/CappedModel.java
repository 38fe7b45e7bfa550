package io.volstream.model.cap;

import io.volstream.distribution.Innovation;
import io.volstream.model.FirstOrder;
import io.volstream.model.Model;
import io.volstream.model.ModelWrapper;
import io.volstream.model.Window;
import io.volstream.numeric.Columns;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A model that takes in capped rows, with the tails of the raw ones.
 *
 * <pre>
 * Encoded  0   the cap's least residual
 *          1…  the shape, then the encoded inner model
 * Filter       that of the inner model, then the last residual if it was beyond the cap
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the shape.
record CappedModel(Model inner, Cap cap, SecondStep tails, double[] shape, Innovation innovation)
    implements ModelWrapper {
  CappedModel(Model inner, Cap cap, SecondStep tails, double[] shape) {
    this(inner, cap, tails, shape, tails.law(inner, shape));
  }

  @Override
  public String name() {
    return tails.rename(inner.name());
  }

  @Override
  public Map<String, Double> parameters() {
    Map<String, Double> all = new LinkedHashMap<>(inner.parameters());
    all.putAll(tails.named(shape));
    return all;
  }

  @Override
  public int freeParameters() {
    return inner.freeParameters() + shape.length;
  }

  @Override
  public double[] encode() {
    return Columns.join(new double[] {cap.least()}, shape, inner.encode());
  }

  @Override
  public void advance(double[] filter, double[] row) {
    inner.advance(filter, cap.apply(filter, row, inner.scale(), filter, filter.length - 1));
  }

  @Override
  public double[] scores(Window window) {
    return Scored.of(this, window).scores();
  }

  @Override
  public Futures futures(double[] filter, double[] row, int count) {
    FirstOrder equation = inner.firstOrder();
    return equation == null
        ? ModelWrapper.super.futures(filter, row, count)
        : new QuickFutures(this, equation, filter, count);
  }

  @Override
  public double[] newFilter() {
    return Columns.join(inner.newFilter(), new double[1]);
  }
}
