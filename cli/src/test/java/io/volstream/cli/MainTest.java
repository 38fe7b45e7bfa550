package io.volstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "run",
        "broker",
        "produce",
        "preview",
        "tail",
        "get",
        "dashboard",
        "notify",
        "completion",
        "replay",
        "backtest",
        "compare",
        "fit",
        "roc",
        "simulate",
        "schema"
      })
  void helpHasAnExampleOfItsOwnCommand(String command) {
    assertThat(Outcome.of(command, "--help").succeeded().out())
        .containsPattern("Example:\\s+volstream " + command);
  }

  @ParameterizedTest
  @CsvSource({
    "bakctest, backtest",
    "backtest, --out",
    "tail samples, FORECASTS",
    "tail models --idle-exit soon, such as 30s",
    "dashboard --port 70000, out of range",
    "notify --alertmanager localhost:9093, must be a URL",
    "broker --port 70000, 65535"
  })
  void wrongCallSaysWhatIsWanted(String call, String hint) {
    Outcome outcome = Outcome.of(call);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(hint).doesNotContain("Exception");
  }
}
