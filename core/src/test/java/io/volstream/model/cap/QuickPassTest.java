package io.volstream.model.cap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.volstream.model.Estimator;
import io.volstream.model.Fit;
import io.volstream.model.FitFailure;
import io.volstream.model.Model;
import io.volstream.model.ModelFamily;
import io.volstream.model.Window;
import io.volstream.simulate.Simulator;
import io.volstream.testing.Fits;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickPassTest {
  private static final int ROWS = 900;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model.cap=2",
        "model.cap=4 model.variance=gjr model.slow-decay=0.99",
        "model.cap=3 model.variance=gjr model.slow-decay=0.9 model.measure=rv",
        "model.measure=rv"
      })
  void givesWhatTheFilterGives(String settings) throws FitFailure {
    ModelFamily family = Fits.family(settings);
    Window window = new Simulator(family, Map.of(), 0, 4).window(ROWS);
    Fit fit = family.newEstimator().fit(window, Estimator.COLD, 0);
    CappedModel model = (CappedModel) fit.model();
    // A print that is taken back, a row of zeros without a measure, and a split at the very end.
    window.column(0)[300] = -2;
    window.column(0)[301] = 2.01;
    window.column(0)[400] = -0.0;
    window.column(window.layout().width() - 1)[400] = 0;
    window.column(0)[ROWS - 1] = -0.7;

    assertThat(QuickPass.of(model, window)).isNotNull();
    CappedWindow quick = CappedWindow.of(window, model);
    CappedWindow plain = CappedWindow.byFilter(window, model);
    for (int c = 0; c < window.layout().width(); c++) {
      assertThat(quick.rows.column(c)).containsExactly(plain.rows.column(c), within(1e-13));
    }
    assertThat(quick.capped()).isEqualTo(plain.capped());
    assertThat(quick.lastOutlier).isEqualTo(plain.lastOutlier);
    assertThat(quick.nextCap().least()).isCloseTo(plain.nextCap().least(), withinPercentage(1e-9));
    assertThat(model.scores(window))
        .containsExactly(Scored.byFilter(model, window).scores(), within(1e-10));
    assertThat(Scored.of(model, window).sumOfLogs())
        .isCloseTo(Scored.byFilter(model, window).sumOfLogs(), within(1e-8));
    assertFuturesFollowTheFilter(model, fit.filter(), window.layout().width());
  }

  private static void assertFuturesFollowTheFilter(Model model, double[] start, int width) {
    double[] filter = start.clone();
    double[] row = new double[width];
    Model.Futures futures = model.futures(start, row.clone(), 2);
    Random random = new Random(1);
    for (int step = 0; step < 60; step++) {
      double draw = step == 20 ? 9 : step == 21 ? -6 : 1.3 * random.nextGaussian();
      double[] samples = new double[2];
      Arrays.fill(samples, draw);
      futures.step(samples);
      row[0] = draw * filter[Model.VOLATILITY];
      model.advance(filter, row);

      assertThat(samples[1]).isCloseTo(row[0], withinPercentage(1e-8));
    }
  }
}
