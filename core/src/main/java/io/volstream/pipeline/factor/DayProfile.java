package io.volstream.pipeline.factor;

import io.volstream.pipeline.state.part.ProfileState;
import java.util.Arrays;

/**
 * The time-of-day profile: how large a key's samples are in each slot of the day, against all its
 * samples. Size is the absolute value, which one jump sways less than it would a square. A slot's
 * samples count only once the slot has ended, so its factor comes from earlier days.
 */
final class DayProfile {
  /** The share that a slot keeps from one day to the next, for a memory of about fifty days. */
  private static final double DAILY_DECAY = 0.98;

  /** Prior weight, in samples, that shrinks a slot's factor toward 1. */
  private static final double PRIOR = 4;

  private static final double LARGEST_FACTOR = 10;

  private final int slots;

  DayProfile(int slots) {
    this.slots = slots;
  }

  /** Moves on to a slot, counted from 1970 in local time, and returns its factor. */
  double enter(ProfileState profile, long slot) {
    boolean first = profile.sums.length == 0;
    if (first) {
      profile.sums = new double[slots];
      profile.counts = new double[slots];
    }
    if (first || slot != profile.openSlot) {
      int closed = Math.floorMod(profile.openSlot, slots);
      profile.sums[closed] = DAILY_DECAY * profile.sums[closed] + profile.sum;
      profile.counts[closed] = DAILY_DECAY * profile.counts[closed] + profile.count;
      profile.openSlot = slot;
      profile.sum = 0;
      profile.count = 0;
      profile.factor =
          factor(profile, Math.floorMod(slot, slots), total(profile.sums), total(profile.counts));
    }
    return profile.factor;
  }

  /** Takes in the size of a sample of the open slot. */
  void add(ProfileState profile, double size) {
    profile.sum += size;
    profile.count++;
  }

  /** Writes the factor of each slot of the day. */
  void factors(ProfileState profile, double[] out) {
    double sum = total(profile.sums);
    double count = total(profile.counts);
    Arrays.setAll(out, slot -> factor(profile, slot, sum, count));
  }

  /** The mean size of all samples; 0 before the first slot has ended. */
  double usualSize(ProfileState profile) {
    double sum = total(profile.sums);
    return sum == 0 ? 0 : sum / total(profile.counts);
  }

  private static double total(double[] ofSlots) {
    double total = 0;
    for (double each : ofSlots) {
      total += each;
    }
    return total;
  }

  private static double factor(ProfileState profile, int slot, double sum, double count) {
    if (sum == 0) {
      return 1;
    }
    double factor = (profile.sums[slot] / sum * count + PRIOR) / (profile.counts[slot] + PRIOR);
    return Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, factor));
  }
}
