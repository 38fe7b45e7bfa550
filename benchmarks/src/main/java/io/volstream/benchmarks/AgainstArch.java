package io.volstream.benchmarks;

import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/** Our likelihoods beside those of Python's arch: on rolling windows, and on whole series. */
public final class AgainstArch {
  private static final String[] COLUMNS = {
    "Model", "Wins", "Ties", "Losses", "arch infeasible", "Worst shortfall"
  };

  private AgainstArch() {}

  public static void main(String[] args) throws Exception {
    Studies.heading("S&P 500, windows of 1,000 every 20, ties within 1e-4", COLUMNS);
    for (String distribution : List.of("gaussian", "student-t")) {
      Studies.row("garch/" + distribution, rollingSp500(distribution).cells());
    }
    Studies.heading("Each Dow stock whole, ties within 0.01", COLUMNS);
    for (String variance : List.of("garch", "gjr", "egarch", "aparch")) {
      for (String distribution : List.of("gaussian", "student-t", "ged")) {
        Studies.row(variance + "/" + distribution, wholeDow(variance, distribution).cells());
      }
    }
  }

  /** Against the likelihood that arch itself reports. */
  static Tally rollingSp500(String distribution)
      throws IOException, InterruptedException, FitFailure {
    Rolling rolling = new Rolling("garch", distribution, 1000, 20);
    double[] returns = RealData.sp500();
    List<Fit> ours = rolling.fits(returns);
    List<Peer.Estimate> theirs = Peer.ARCH.fit(rolling, List.of(returns));
    Tally tally = new Tally(1e-4);
    for (int index = 0; index < ours.size(); index++) {
      tally.add(
          ours.get(index).logLikelihood(), OptionalDouble.of(theirs.get(index).logLikelihood()));
    }
    return tally;
  }

  /** Against arch's estimates in our recursion, since the leverage models start up differently. */
  static Tally wholeDow(String variance, String distribution)
      throws IOException, InterruptedException, FitFailure {
    List<double[]> stocks = List.copyOf(RealData.dow().values());
    Rolling whole = new Rolling(variance, distribution, stocks.get(0).length, 1);
    List<Peer.Estimate> theirs = Peer.ARCH.fit(whole, stocks);
    Tally tally = new Tally(0.01);
    for (int stock = 0; stock < stocks.size(); stock++) {
      Fit ours = whole.fits(stocks.get(stock)).get(0);
      if (!ours.converged()) {
        throw new FitFailure(ours.model().name() + " did not converge on stock " + stock);
      }
      tally.add(
          ours.logLikelihood(), whole.judge(whole.window(stocks.get(stock), 0), theirs.get(stock)));
    }
    return tally;
  }
}
