package io.volstream.risk;

import io.volstream.settings.Setting;
import java.time.Duration;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A risk horizon: either a number of samples or a duration. The other of the two is 0.
 *
 * @param duration in microseconds
 * @param label as it stands in an extra's name
 */
public record Horizon(int samples, long duration, String label) implements Comparable<Horizon> {
  /** The longest horizon in samples, and the most steps of a model's path. */
  static final int MOST_STEPS = 1000;

  /** One horizon, or each of a range of samples such as {@code 1..30}. */
  static Stream<Horizon> parseRange(String text) {
    String[] ends = text.split("\\s*\\.\\.\\s*", 2);
    Horizon first = parse(ends[0]);
    if (ends.length == 1) {
      return Stream.of(first);
    }
    Horizon last = parse(ends[1]);
    if (first.isDuration() || last.samples < first.samples) {
      throw new IllegalArgumentException(text);
    }
    return IntStream.rangeClosed(first.samples, last.samples).mapToObj(Horizon::ofSamples);
  }

  private static Horizon ofSamples(int samples) {
    return new Horizon(samples, 0, String.valueOf(samples));
  }

  static Horizon parse(String text) {
    if (text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1))) {
      return ofSamples(Setting.integer("", 1, 1, MOST_STEPS, "").parser().apply(text));
    }
    Duration duration = Setting.parseDuration(text);
    if (duration.isZero() || duration.toDays() > MOST_STEPS) {
      throw new IllegalArgumentException(text);
    }
    return new Horizon(0, duration.toNanos() / 1000, text.replace(" ", ""));
  }

  public boolean isDuration() {
    return duration > 0;
  }

  /** The samples that it is expected to hold. It always holds the next one. */
  public double steps(Outlook outlook) {
    return isDuration() ? Math.max(1, outlook.samplesWithin(duration)) : samples;
  }

  @Override
  public int compareTo(Horizon other) {
    return Comparator.comparingLong(Horizon::duration)
        .thenComparingInt(Horizon::samples)
        .thenComparing(Horizon::label)
        .compare(this, other);
  }
}
