package io.volstream.benchmarks;

import static io.volstream.benchmarks.Studies.number;

import io.volstream.model.Fit;
import io.volstream.numeric.VectorApi;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Our warm refit beside the peers' on the same windows, in rounds that take turns. Arguments such
 * as {@code egarch}, {@code skew-t} or {@code garch/gaussian} choose rows, and {@code r} adds the
 * packages of R. The last columns count the windows in which the peer's estimates are better,
 * worse, and outside our bounds.
 */
public final class RefitSpeed {
  private static final List<String> VARIANCES = List.of("garch", "gjr", "egarch", "aparch");
  private static final List<String> LAWS = List.of("gaussian", "student-t", "skew-t");

  private RefitSpeed() {}

  public static void main(String[] args) throws Exception {
    List<String> chosen = Stream.of(args).filter(word -> !word.equals("r")).toList();
    Studies.heading(
        VectorApi.describe(),
        "Model",
        "Passes",
        "Vector µs",
        "Scalar µs",
        "Peer",
        "Peer µs",
        "Times, vector",
        "Range",
        "Times, scalar",
        "Peer ahead",
        "Peer behind",
        "Peer outside");
    for (String model : models(chosen.isEmpty() ? VARIANCES : chosen)) {
      String[] parts = model.split("/", -1);
      Rolling rolling = new Rolling(parts[0], parts[1], WarmRefit.SIZE, WarmRefit.STEP);
      try (WarmRefit vector = new WarmRefit(rolling, "--add-modules=jdk.incubator.vector");
          WarmRefit scalar = new WarmRefit(rolling)) {
        for (Peer peer : chosen.size() < args.length ? peers(rolling) : List.of(Peer.ARCH)) {
          compare(model, rolling, vector, scalar, peer);
        }
      }
    }
  }

  private static List<String> models(List<String> words) {
    return words.stream().flatMap(RefitSpeed::models).distinct().toList();
  }

  private static Stream<String> models(String word) {
    if (VARIANCES.contains(word)) {
      return LAWS.stream().map(law -> word + "/" + law);
    }
    return word.contains("/")
        ? Stream.of(word)
        : VARIANCES.stream().map(variance -> variance + "/" + word);
  }

  private static void compare(
      String model, Rolling rolling, WarmRefit vector, WarmRefit scalar, Peer peer)
      throws Exception {
    double[] series = RealData.sp500();
    SummaryStatistics ours = new SummaryStatistics();
    SummaryStatistics oursScalar = new SummaryStatistics();
    SummaryStatistics theirs = new SummaryStatistics();
    SummaryStatistics ratios = new SummaryStatistics();
    SummaryStatistics passes = new SummaryStatistics();
    Tally tally = new Tally(1e-4);
    for (int round = 0; round < WarmRefit.ROUNDS; round++) {
      double[] returns = WarmRefit.samplesOf(series, round);
      double before = vector.micros(round);
      List<Peer.Estimate> results = peer.fit(rolling, List.of(returns));
      double micros = (before + vector.micros(round)) / 2;
      double peerMicros =
          1e6
              * results.stream()
                  .skip(1)
                  .mapToDouble(Peer.Estimate::seconds)
                  .average()
                  .orElseThrow();
      ours.addValue(micros);
      oursScalar.addValue(scalar.micros(round));
      theirs.addValue(peerMicros);
      ratios.addValue(peerMicros / micros);
      List<Fit> fits = rolling.fits(returns);
      for (int index = 1; index < fits.size(); index++) {
        passes.addValue(fits.get(index).iterations());
        tally.add(
            fits.get(index).logLikelihood(),
            rolling.judge(rolling.window(returns, index), results.get(index)));
      }
    }
    Studies.row(
        model,
        number(passes.getMean(), 1),
        number(ours.getMean(), 1),
        number(oursScalar.getMean(), 0),
        peer.label,
        number(theirs.getMean(), 0),
        number(theirs.getMean() / ours.getMean(), 0),
        number(ratios.getMin(), 0) + " to " + number(ratios.getMax(), 0),
        number(theirs.getMean() / oursScalar.getMean(), 0),
        tally.losses,
        tally.wins,
        tally.infeasible);
  }

  private static List<Peer> peers(Rolling rolling) {
    if (!rolling.variance().equals("garch") || rolling.distribution().equals("skew-t")) {
      return List.of(Peer.ARCH);
    }
    return rolling.distribution().equals("gaussian")
        ? List.of(Peer.values())
        : List.of(Peer.ARCH, Peer.FGARCH);
  }
}
