package io.volstream.pipeline.factor;

import io.volstream.pipeline.sample.SampleFacts;
import io.volstream.pipeline.state.part.DayState;

/**
 * When a key's samples come, learned from their times: how many in each slot of the day, and where
 * the night is. A slot that never has a sample is closed. Days without any sample are passed over,
 * so a weekend is one night.
 */
final class TradingDay {
  private static final int DAYS_OF_RATES = 20;
  private static final double DAILY_DECAY = 0.98;

  /** Prior weight, in samples, that shrinks the opening factor toward its slot's. */
  private static final double PRIOR = 2;

  private static final double LARGEST_FACTOR = 30;

  private final int slots;

  TradingDay(int slots) {
    this.slots = slots;
  }

  /** A return over a gap moves the day on, but does not count as a sample of its slot. */
  void add(DayState day, SampleFacts facts, long slot) {
    long time = facts.time;
    boolean started = day.rates.length > 0;
    if (!started) {
      day.rates = new double[slots];
    }
    long open = day.openSlot;
    if (started && slot > open) {
      end(day, open, day.samplesInSlot);
      for (int empty = 1; empty <= (slot - open - 1) % slots; empty++) {
        end(day, open + empty, 0);
      }
    }
    if (started && !facts.opening && !facts.gap && time > day.lastTime) {
      double step = (double) (time - day.lastTime);
      day.usualStep += (day.usualStep == 0 ? 1 : 0.05) * (step - day.usualStep);
    }
    day.samplesInSlot = (slot == open ? day.samplesInSlot : 0) + (facts.gap ? 0 : 1);
    day.openSlot = slot;
    day.lastTime = time;
    if (facts.opening || facts.night) {
      day.openingSlot = slot;
    }
  }

  private void end(DayState day, long slot, long samples) {
    int place = Math.floorMod(slot, slots);
    long days = Math.min(day.endedSlots++ / slots + 1, DAYS_OF_RATES);
    day.rates[place] += (samples - day.rates[place]) / days;
  }

  void addOpening(DayState day, double size) {
    day.openingSum = DAILY_DECAY * day.openingSum + size;
    day.openings = DAILY_DECAY * day.openings + 1;
  }

  /** The factor of an opening sample, given that of its slot and the mean size of all samples. */
  double openingFactor(DayState day, double ofSlot, double usualSize) {
    if (usualSize == 0) {
      return ofSlot;
    }
    return Math.min(
        LARGEST_FACTOR, (day.openingSum / usualSize + PRIOR * ofSlot) / (day.openings + PRIOR));
  }

  /** Whether a whole day has been seen, of a series that has a sample on most days. */
  boolean isKnown(DayState day) {
    return day.endedSlots >= slots && day.usualStep < 4 * ProfileSettings.DAY;
  }

  /** How many slots from the open one the next opening is, or 0 if the last day had none. */
  int slotsToOpening(DayState day) {
    long since = day.openSlot - day.openingSlot;
    return day.openingSlot != DayState.NO_OPENING && since >= 0 && since < slots
        ? slots - (int) since
        : 0;
  }
}
