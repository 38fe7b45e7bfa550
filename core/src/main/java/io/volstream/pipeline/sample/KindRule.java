package io.volstream.pipeline.sample;

import io.volstream.pipeline.state.KindState;
import io.volstream.row.Input;
import io.volstream.row.ModelRow;
import io.volstream.settings.Setting;
import java.util.List;

/**
 * Tells the kinds of input apart by their moves, each taken over the larger of its two values. For
 * independent returns of any symmetric law that ratio has the mean 1. For prices and levels it is
 * small, and one bad print cannot make it large.
 */
public final class KindRule {
  /** The most samples that wait for their key's kind. */
  public static final int MOST_WAITING = 20;

  /** After those, the kind is checked against blocks of so many. */
  private static final int BLOCK = 100;

  private static final int FEWEST_MOVES = 5;
  private static final double SMALL = 0.25;

  /** Of twenty returns, about one series in 10,000 has a mean ratio under this. */
  private static final double BETWEEN = 0.55;

  private static final double PLAINLY_LEVELS = 0.4;
  private static final double PLAINLY_RETURNS = 0.9;

  /** A move of up to so many usual ones is no bad print. */
  private static final double PLAUSIBLE = 5;

  private static final String METRICS =
      ". For a measurement with a level, such as a load, use the preset metrics";

  private KindRule() {}

  /** The kind that a key with these samples ends with, if no setting gives it one. */
  public static InputKind of(List<Input> samples) {
    KindState seen = new KindState();
    InputKind kind = InputKind.AUTO;
    for (Input sample : samples) {
      if (kind != InputKind.AUTO) {
        InputKind shown = review(seen, kind, sample);
        kind = mayChange(seen, kind, shown) ? shown : kind;
      } else if ((kind = find(seen, sample)) != InputKind.AUTO) {
        seen.startBlock();
        seen.found = true;
      }
    }
    return kind == InputKind.AUTO ? guess(seen) : kind;
  }

  /** The kind that the samples first show plainly, if that is not the given one; else that one. */
  public static InputKind review(List<Input> samples, InputKind kind) {
    KindState seen = new KindState();
    InputKind plainly =
        samples.stream()
            .map(sample -> review(seen, kind, sample))
            .filter(shown -> shown != kind)
            .findFirst()
            .orElse(kind);
    return plainly == kind && seen.blocks == 0 && 2 * seen.samples >= MOST_WAITING
        ? shownByBlock(seen, kind)
        : plainly;
  }

  /** Takes in one of a key's first samples, and returns its kind, or AUTO if it must wait. */
  public static InputKind find(KindState seen, Input sample) {
    see(seen, sample);
    boolean steady = seen.positive == seen.samples && seen.smallMoves == seen.moves;
    boolean plain =
        seen.complex > 0
            ? seen.complex >= 3
            : steady
                ? seen.moves >= FEWEST_MOVES || seen.samples >= MOST_WAITING / 2
                : seen.signChanges >= 2
                    && seen.moves >= FEWEST_MOVES - 1
                    && meanRatio(seen) >= PLAINLY_RETURNS;
    return plain || seen.samples >= MOST_WAITING ? guess(seen) : InputKind.AUTO;
  }

  /** The likeliest kind, however few the samples are. */
  public static InputKind guess(KindState seen) {
    if (seen.complex > 0 && (seen.complex >= 3 || 2 * seen.complex >= seen.samples)) {
      return InputKind.IQ;
    } else if (seen.moves + seen.repeats == 0) {
      return seen.last >= 10 ? InputKind.PRICES : InputKind.RETURNS;
    } else if (2 * (seen.smallMoves + seen.repeats) > seen.moves + seen.repeats
        && isPositive(seen)) {
      return InputKind.PRICES;
    }
    return seen.moves >= FEWEST_MOVES && meanRatio(seen) < BETWEEN
        ? InputKind.LEVELS
        : InputKind.RETURNS;
  }

  /** Takes in a later sample, and returns the kind that the values plainly show, or else theirs. */
  public static InputKind review(KindState seen, InputKind kind, Input sample) {
    if (kind == InputKind.IQ) {
      return kind;
    }
    if (seen.found && seen.blocks == 0) {
      return confirm(seen, kind, sample);
    }
    see(seen, sample);
    InputKind shown = kind == InputKind.PRICES && seen.crossedZero ? InputKind.LEVELS : kind;
    if (shown == kind && seen.samples < (seen.blocks == 0 ? MOST_WAITING : BLOCK)) {
      return kind;
    }
    shown = shown == kind ? shownByBlock(seen, kind) : shown;
    seen.startBlock();
    return shown;
  }

  private static InputKind shownByBlock(KindState seen, InputKind kind) {
    if (2 * seen.complex > seen.samples) {
      return InputKind.IQ;
    } else if (2 * seen.moves < MOST_WAITING) {
      return kind;
    } else if (meanRatio(seen) > PLAINLY_RETURNS) {
      return InputKind.RETURNS;
    } else if (meanRatio(seen) < PLAINLY_LEVELS && kind != InputKind.LEVELS) {
      return isPositive(seen) ? InputKind.PRICES : InputKind.LEVELS;
    }
    return kind;
  }

  /** Goes on finding a kind that had to be guessed from too few samples, as at an idle flush. */
  private static InputKind confirm(KindState seen, InputKind guessed, Input sample) {
    InputKind found = find(seen, sample);
    if (found != InputKind.AUTO) {
      seen.startBlock();
      return found;
    }
    return guessed == InputKind.PRICES && sample.value() > 0 ? guessed : guess(seen);
  }

  /**
   * Whether a key takes the kind that a review has just shown. One that was found can be mended by
   * the block after it, and prices become levels whenever they pass through zero.
   */
  public static boolean mayChange(KindState seen, InputKind kind, InputKind shown) {
    return seen.found
        && shown != kind
        && (seen.blocks <= 2 || (kind == InputKind.PRICES && shown == InputKind.LEVELS));
  }

  /**
   * A key's first model update, with the kind that was found. Only returns are taken as they come.
   */
  public static ModelRow report(ModelRow first, InputKind kind) {
    String found =
        "the values are taken as "
            + kind.describe()
            + "; input.kind can confirm or change that"
            + (kind == InputKind.PRICES ? METRICS : "");
    return first.with(
        "kind_" + Setting.word(kind), 1, kind == InputKind.RETURNS ? List.of() : List.of(found));
  }

  /** The warning for values that contradict their kind. */
  public static String contradiction(InputKind kind, InputKind shown) {
    return "these %s look like %s; if they are, set input.kind: %2$s%s"
        .formatted(
            Setting.word(kind), Setting.word(shown), kind == InputKind.RETURNS ? METRICS : "");
  }

  private static void see(KindState seen, Input sample) {
    double value = sample.value();
    if (!Double.isFinite(value * value + sample.imag())) {
      return;
    }
    boolean hasLast = seen.samples > 0 || seen.blocks > 0;
    seen.samples++;
    seen.positive += value > 0 ? 1 : 0;
    seen.complex += sample.imag() == 0 ? 0 : 1;
    if (hasLast && value != seen.last) {
      move(seen, value);
    } else if (hasLast && value != 0) {
      seen.repeats++;
    }
    seen.last = value;
  }

  private static void move(KindState seen, double value) {
    double move = Math.abs(value - seen.last);
    double ratio = move / Math.max(Math.abs(value), Math.abs(seen.last));
    seen.moves++;
    seen.relativeMoves += ratio;
    seen.smallMoves += ratio < SMALL ? 1 : 0;
    seen.signChanges += ratio > 1 ? 1 : 0;
    if (seen.last > 0 && value <= 0) {
      seen.crossedZero |= move <= PLAUSIBLE * seen.usualMove;
    } else if (seen.last > 0) {
      double usual = seen.usualMove == 0 ? move : seen.usualMove;
      seen.usualMove = usual + (Math.min(move, PLAUSIBLE * usual) - usual) / 16;
    }
  }

  private static double meanRatio(KindState seen) {
    return seen.relativeMoves / seen.moves;
  }

  private static boolean isPositive(KindState seen) {
    return !seen.crossedZero && 4 * seen.positive >= 3 * seen.samples;
  }
}
