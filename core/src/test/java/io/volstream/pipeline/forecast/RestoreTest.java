package io.volstream.pipeline.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.model.catalog.Families;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.row.ModelRow;
import io.volstream.testing.EngineRun;
import io.volstream.testing.Fits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a key keeps when it is restored under other settings. */
class RestoreTest {
  private static final double[] RETURNS = Fits.simulate("", 500, 1);
  private static final double[] BEFORE = Arrays.copyOf(RETURNS, 405);
  private static final double[] AFTER = Arrays.copyOfRange(RETURNS, 405, 500);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "refit.every=0 | detector.pfa=0.05",
        "refit.every=20 | detector.pfa=0.05",
        "refit.every=0 | risk.levels=0.01,0.05 risk.horizons=4",
        "refit.every=0 risk.levels=0.01 risk.horizons=9 | risk.levels=0.05 risk.horizons=2,3",
        "refit.every=0 model.variance=egarch | risk.horizons=3 risk.periods-per-year=252"
      })
  void otherDetectorOrRiskSettingsKeepTheModelAndApplyAtOnce(String old, String change) {
    String before = "detector.calibration=none risk.method=model " + old;
    EngineRun restored =
        new EngineRun(before).send(BEFORE).restore(before + " " + change).send(AFTER);
    EngineRun always = new EngineRun(before + " " + change).send(RETURNS);

    assertThat(restored.models).isEqualTo(always.models);
    assertThat(restored.forecasts.get(404)).isNotEqualTo(always.forecasts.get(404));
    for (EngineRun run : List.of(restored, always)) {
      // These count what was published before the change too.
      run.forecasts.forEach(
          row ->
              row.keySet()
                  .removeIf(name -> name.matches("scored|.*[aA]larms|breaches_.*|redLight")));
    }
    assertThat(restored.forecasts.subList(405, 500)).isEqualTo(always.forecasts.subList(405, 500));
  }

  @Test
  void onlyTheCountWhoseRateHasChangedStartsAgain() {
    String before = "refit.every=0 detector.pfa=0.1 risk.levels=0.1";
    Map<String, Double> same = new EngineRun(before).send(RETURNS).forecasts.get(499);
    EngineRun levels =
        new EngineRun(before).send(BEFORE).restore(before + " risk.levels=0.2").send(AFTER);
    EngineRun pfa =
        new EngineRun(before).send(BEFORE).restore(before + " detector.pfa=0.11").send(AFTER);

    assertThat(levels.forecasts.get(499))
        .containsEntry("scored", AFTER.length - 1.0)
        .containsEntry("alarms", same.get("alarms"))
        .containsEntry("lossOverEwma", same.get("lossOverEwma"));
    assertThat(pfa.forecasts.get(499))
        .containsEntry("breaches_0.1", same.get("breaches_0.1"))
        .containsEntry(
            "alarms", (double) pfa.column("episode").stream().skip(405).filter(e -> e > 0).count());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model.variance=garch",
        "window.size=01000",
        "detector.pfa=1e-3",
        "model.stationarity=TRUE",
        "model.ar-order=5",
        "model.order-every=2",
        "penalty.eta=7",
        "model.knots=3",
        "detector.scr-db=3",
        "profile.zone=Asia/Tokyo"
      })
  void anotherSpellingOrASettingWithoutEffectChangesNothing(String change) {
    EngineRun restored = new EngineRun("").send(BEFORE).restore(change).send(AFTER);
    EngineRun straight = new EngineRun("").send(RETURNS);

    assertThat(restored.models).isEqualTo(straight.models);
    assertThat(restored.forecasts).isEqualTo(straight.forecasts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model.mean=ar | model.ar-order=2",
        "model.mean=zero | model.mean=constant",
        "model.mean=zero | model.distribution=ged",
        "model.mean=zero | model.stationarity=false",
        "model.mean=zero | window.size=300",
        "estimator=bmm-penalty | penalty.eta=50",
        "model.variance=tv-arch | model.knots=3",
        "model.variance=relaxed-garch | model.volatility-max=0.5"
      })
  void otherModelSettingsFitAgainBeforeTheNextSample(String old, String change) {
    String before = "refit.every=0 " + old;
    EngineRun run = new EngineRun(before).send(BEFORE).restore(before + " " + change).send(AFTER);

    assertThat(run.fits())
        .filteredOn(fit -> !fit.warnings().toString().contains("refitted early"))
        .extracting(ModelRow::sequence)
        .containsExactly(250L, 405L);
  }

  @ParameterizedTest
  @CsvSource({
    "profile.zone=Asia/Kolkata, true",
    "profile.interval=10m, true",
    "profile.zone=Etc/UTC, false"
  })
  void anotherClockStartsTheProfileAgain(String change, boolean startsAgain) {
    EngineRun run = new EngineRun("profile.interval=5m");
    for (int t = 0; t < 1500; t++) {
      if (t == 1499) {
        run.restore("profile.interval=5m " + change);
      }
      run.at(t * 300L, RETURNS[t % 288]);
    }

    assertThat(run.column("profile").get(1498)).isNotEqualTo(1.0);
    assertThat(run.column("profile").get(1499) == 1.0).isEqualTo(startsAgain);
  }

  @ParameterizedTest
  @CsvSource({
    "garch, relaxed-garch, ''",
    "relaxed-garch, garch, ''",
    "garch, relaxed-garch, input.max-delay=5s bars.interval=2s",
    "relaxed-garch, gjr, input.max-delay=5s bars.interval=2s",
    "garch, relaxed-garch, input.kind=iq"
  })
  void familyWithOtherColumnsGoesOnFromTheSameRows(String from, String to, String input) {
    String settings = input + " window.size=150 refit.every=0 model.variance=";
    EngineRun run = new EngineRun(settings + from).send(BEFORE);
    int made = run.forecasts.size();
    run.restore(settings + to).send(AFTER);
    // This run has had the new family's columns all along, and is fitted anew at the same sample.
    EngineRun reference =
        new EngineRun(settings + to + " model.distribution=gaussian")
            .send(BEFORE)
            .restore(settings + to)
            .send(AFTER);

    assertThat(run.fits().get(1).sequence()).isEqualTo(made);
    assertThat(run.fits().get(1).observations()).isEqualTo(150);
    assertThat(run.fits().get(1)).isEqualTo(reference.fits().get(1));
    for (String name : List.of("second", "value")) {
      assertThat(run.column(name)).isEqualTo(reference.column(name));
    }
    assertThat(run.column("nextVolatility"))
        .last()
        .isEqualTo(reference.column("nextVolatility").get(run.forecasts.size() - 1));
  }

  @Test
  void changeOfTheRuleForZerosRefitsAtTheNextSample() {
    EngineRun run = new EngineRun("refit.every=0");
    new Random(1).doubles(400).forEach(draw -> run.send(draw < 0.5 ? 0 : draw - 0.75));
    run.restore("refit.every=0").send(0.1);
    assertThat(run.fits()).hasSize(1);

    run.restore("refit.every=0 model.sparse=off").send(0.1);
    assertThat(run.models.get(run.models.size() - 1).sequence()).isEqualTo(401);
  }

  @Test
  void otherCovariatesAreRefused() {
    assertThatThrownBy(
            () -> new EngineRun("").send(BEFORE).restore("model.mean-covariates=x").send(0.01))
        .hasMessageContaining("holds returns, but the settings ask for returns with x");
  }

  /** If this fails, every stored model would be dropped at the next upgrade. */
  @ParameterizedTest
  @CsvSource({
    "'', 7326797877071671096",
    "model.variance=gjr model.mean=ar model.arch-order=auto estimator=bmm-penalty, 7289762904018919036",
    "model.variance=relaxed-garch, -3336558307255790228",
    "model.variance=tv-arch, 2027041727710390207"
  })
  void fingerprintsStayAsTheyWereStored(String settings, long fingerprint) {
    assertThat(Families.fingerprint(Fits.settings(settings).values())).isEqualTo(fingerprint);
  }

  @ParameterizedTest
  @CsvSource({"0, format 99", "4, parts", "5, layout 99"})
  void stateOfALaterVersionIsRefusedWithTheReason(int place, String reason) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new SeriesState().write(new DataOutputStream(out));
    byte[] bytes = out.toByteArray();
    bytes[place] = 99;

    assertThatThrownBy(() -> SeriesState.read(new DataInputStream(new ByteArrayInputStream(bytes))))
        .hasMessageContainingAll(reason, "only a later volstream");
  }
}
