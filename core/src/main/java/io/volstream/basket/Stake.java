package io.volstream.basket;

import io.volstream.position.Holding;
import io.volstream.position.Position;
import io.volstream.row.Quote;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a basket holds of one member, and what that has done since the basket's last sample. */
final class Stake {
  static final Holding NOTHING = new Holding(Holding.Unit.AMOUNT, 0);

  Holding holding = NOTHING;

  /** The time of the row that gave the holding. */
  long heldSince = Position.ALWAYS;

  /** The member's adjustments when it was bought, or NaN until they are known. */
  double adjustmentsThen = Double.NaN;

  /** The member's figures as of its last entry. */
  Quote quote = Quote.NONE;

  /** Whether those say that its returns are in percent. */
  boolean percent;

  /** Its scores in the basket's last periods; null until it has had one. */
  Correlations.@Nullable Past past;

  /** The sum of its log returns, or of its level's changes. */
  double moved;

  int returns;

  /** The sum of those returns' forecast variances; NaN if one had no forecast. */
  double variance;

  /** The sum of its residuals. */
  double residual;

  void move(double change) {
    moved += change;
  }

  void take(Entry entry) {
    Quote next = entry.quote();
    if (entry.has(Entry.RETURN)) {
      moved += entry.value();
      returns++;
      variance += next.volatility() * next.volatility();
      residual += next.score() * next.volatility();
    }
    if (entry.has(Entry.RESET)) {
      // The member counts its adjustments anew.
      adjustmentsThen /= quote.adjustments();
    }
    if (next.isKnown()) {
      // A holding from before the member's first price is in the shares of that price.
      adjustmentsThen = Double.isNaN(adjustmentsThen) ? next.adjustments() : adjustmentsThen;
      quote = next;
    } else if (entry.has(Entry.RESET)) {
      quote = Quote.NONE;
    }
    percent = entry.has(Entry.PERCENT);
  }

  void hold(Holding next, long since) {
    holding = next;
    heldSince = since;
    adjustmentsThen = quote.isKnown() ? quote.adjustments() : Double.NaN;
  }

  boolean isHeld() {
    return holding.size() != 0;
  }

  boolean isLevel() {
    return quote.kind() == Quote.Kind.LEVELS;
  }

  /**
   * What the basket gains for a small change of the member, now; NaN for shares without a price.
   */
  double exposure() {
    if (holding.unit() != Holding.Unit.QUANTITY || !isHeld()) {
      return holding.size();
    }
    double shares = holding.size() * adjustmentsThen / quote.adjustments();
    return isLevel() ? shares : shares * quote.price();
  }

  /** The same before the changes since the last sample. */
  double exposureBefore() {
    return holding.unit() == Holding.Unit.QUANTITY && !isLevel()
        ? exposure() * Math.exp(-moved)
        : exposure();
  }

  double gain() {
    return !isHeld() || moved == 0 ? 0 : exposureBefore() * (isLevel() ? moved : Math.expm1(moved));
  }

  /** Its standardised residual since the last sample; NaN if it has none. */
  double score() {
    return returns == 0 ? Double.NaN : residual / Math.sqrt(variance);
  }

  void startSample() {
    moved = 0;
    returns = 0;
    variance = 0;
    residual = 0;
  }

  /** This stake as it would be with the member's newest figures, and perhaps another holding. */
  Stake asOf(Quote newest, Map.@Nullable Entry<Long, Holding> row) {
    Stake copy = new Stake();
    copy.quote = newest.isKnown() ? newest : quote;
    copy.past = past;
    copy.percent = percent;
    copy.hold(row == null ? NOTHING : row.getValue(), row == null ? Position.ALWAYS : row.getKey());
    if (copy.holding.equals(holding)
        && copy.heldSince == heldSince
        && !Double.isNaN(adjustmentsThen)) {
      copy.adjustmentsThen = adjustmentsThen;
    }
    return copy;
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(holding.unit().name());
    out.writeDouble(holding.size());
    out.writeLong(heldSince);
    out.writeDouble(adjustmentsThen);
    quote.write(out);
    out.writeBoolean(percent);
    out.writeDouble(moved);
    out.writeInt(returns);
    out.writeDouble(variance);
    out.writeDouble(residual);
    out.writeBoolean(past != null);
    if (past != null) {
      past.write(out);
    }
  }

  void read(DataInput in) throws IOException {
    holding = new Holding(Holding.Unit.valueOf(in.readUTF()), in.readDouble());
    heldSince = in.readLong();
    adjustmentsThen = in.readDouble();
    quote = Quote.read(in);
    percent = in.readBoolean();
    moved = in.readDouble();
    returns = in.readInt();
    variance = in.readDouble();
    residual = in.readDouble();
    past = in.readBoolean() ? Correlations.Past.read(in) : null;
  }
}
