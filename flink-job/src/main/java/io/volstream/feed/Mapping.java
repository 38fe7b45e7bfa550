package io.volstream.feed;

import io.volstream.row.Input;
import io.volstream.wire.read.BadMessage;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where a foreign message has its samples, and where each has its fields.
 *
 * @param value one path, or the two of a bid and an ask
 * @param id empty if repeats are kept
 * @param areQuotesPositive whether a bid or an ask of zero stands for an empty side of the book
 */
public record Mapping(
    FieldPath samples,
    List<FieldPath> key,
    FieldPath time,
    @Nullable EpochUnit unit,
    List<FieldPath> value,
    @Nullable FieldPath imag,
    Map<String, FieldPath> extras,
    List<FieldPath> id,
    List<Filter> filters,
    boolean areQuotesPositive) {
  private static final BigDecimal HALF = new BigDecimal("0.5");

  Input sample(Values fields) throws BadMessage {
    return new Input(
        fields.text(key, "key-too-long"),
        fields.time(time, unit),
        value.size() == 1 ? fields.number(value.get(0)) : mid(fields),
        imag == null ? 0 : fields.number(imag),
        extras(fields));
  }

  /** The sample's id, or empty without {@code mapping.id}. */
  String id(Values fields) throws BadMessage {
    return fields.text(id, "wrong-type");
  }

  /**
   * The mid price, in decimal arithmetic so that a spread which widens evenly gives a return of
   * exactly zero.
   */
  private double mid(Values fields) throws BadMessage {
    BigDecimal sum = BigDecimal.ZERO;
    for (FieldPath side : value) {
      double quote = fields.number(side);
      if (!Double.isFinite(quote)) {
        throw fields.fault("not-finite", side, "is not a finite number");
      }
      if (areQuotesPositive && quote <= 0) {
        throw fields.fault(
            "price-not-positive", side, "is " + quote + ", so there is no mid price");
      }
      sum = sum.add(BigDecimal.valueOf(quote));
    }
    return sum.multiply(HALF).doubleValue();
  }

  /** An absent extra is left out; the engine rejects the sample if its model needs that one. */
  private Map<String, Double> extras(Values fields) throws BadMessage {
    Map<String, Double> found = extras.isEmpty() ? Map.of() : new TreeMap<>();
    for (Map.Entry<String, FieldPath> extra : extras.entrySet()) {
      if (!FieldPath.isAbsent(extra.getValue().find(fields.sample()))) {
        found.put(extra.getKey(), fields.number(extra.getValue()));
      }
    }
    return found;
  }
}
