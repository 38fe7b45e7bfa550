package io.volstream.pipeline.guard;

import io.volstream.model.RowLayout;
import io.volstream.model.Spread;
import io.volstream.model.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * Finds the samples of a real series that are large enough to dominate a fit, as splits and bad
 * prints are. It needs no model: each sample is compared with moving averages that no sample can
 * sway much.
 */
public final class WildSamples {
  /**
   * As a multiple of the moving root mean square. Crashes stay under this, and a split of 3:2 does
   * not.
   */
  private static final double WILD = 15;

  /** The samples whose medians start the moving averages. */
  private static final int FIRST = 30;

  private static final int NAMED = 3;

  private record Seen(long time, double value, double price, double sizes) {}

  private final List<Seen> first = new ArrayList<>();
  private final List<Seen> wildest = new ArrayList<>();
  private double centre;
  private double quick;
  private double slow;
  private boolean lastWasWild;
  private long count;

  /** The price is NaN unless the sample is the return of one. */
  public void add(long time, double value, double price) {
    Seen sample = new Seen(time, value, price, 0);
    if (value == 0) {
      return;
    }
    if (slow > 0) {
      judge(sample);
      return;
    }
    first.add(sample);
    if (first.size() == FIRST) {
      double[] values = first.stream().mapToDouble(Seen::value).toArray();
      Spread spread = Spread.aboutMedian(Window.of(new RowLayout(false, List.of()), values), FIRST);
      centre = spread.real();
      quick = spread.scale();
      slow = quick;
      if (slow > 0) {
        first.forEach(this::judge);
      }
      first.clear();
    }
  }

  private void judge(Seen sample) {
    double usual = Math.max(quick, slow);
    double deviation = sample.value - centre;
    boolean wild = Math.abs(deviation) > WILD * usual;
    // A bad print gives two wild returns, and a change of scale many. Only the first counts.
    if (wild && !lastWasWild) {
      count++;
      wildest.add(new Seen(sample.time, sample.value, sample.price, Math.abs(deviation) / usual));
      wildest.sort(Comparator.comparingDouble(seen -> -seen.sizes));
      wildest.subList(Math.min(NAMED, wildest.size()), wildest.size()).clear();
    }
    lastWasWild = wild;
    double capped = Math.max(-4 * usual, Math.min(4 * usual, deviation));
    centre += 0.02 * capped;
    quick = average(quick, capped, 0.1, usual);
    slow = average(slow, capped, 0.01, usual);
  }

  /** A moving root mean square. It is taken in a unit in which no square can overflow. */
  private static double average(double old, double next, double weight, double unit) {
    double before = old / unit;
    double now = next / unit;
    return unit * Math.sqrt((1 - weight) * before * before + weight * now * now);
  }

  /** How many usual sizes the wildest sample was off; 0 if none was wild. */
  public double worst() {
    return wildest.isEmpty() ? 0 : wildest.get(0).sizes;
  }

  /** Names the wildest samples, and the settings that help. {@code times} formats a time. */
  public Optional<String> warning(boolean capped, LongFunction<String> times) {
    if (count == 0) {
      return Optional.empty();
    }
    String named =
        wildest.stream().map(seen -> describe(seen, times)).collect(Collectors.joining("; "));
    return Optional.of(
        named
            + (count > NAMED ? "; and " + (count - NAMED) + " more such" : "")
            + (capped
                ? ". model.cap limits what that does to the model"
                : ". One such sample can rule the model: model.cap=4 limits that")
            + ", and input.adjustment takes a known split out");
  }

  private static String describe(Seen seen, LongFunction<String> times) {
    boolean price = !Double.isNaN(seen.price);
    return String.format(
        Locale.ROOT,
        "the %s %s of %s %s %.3g times the usual size",
        price ? "price" : "sample",
        price ? seen.price : seen.value,
        times.apply(seen.time),
        price ? "is a move of" : "is off by",
        Math.min(seen.sizes, 1e99));
  }
}
