package io.volstream.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.row.Input;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of {@code ../shared/cases} that are about reading. */
class SharedCasesTest {
  private static Path file(String name) {
    return SharedData.file("../cases/" + name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          brazil-fechamento.csv         | 399   | 2015-01-02T00:00:00Z | values from 'FECHAMENTO'
          tushare.csv                   | 399   | 2015-01-02T00:00:00Z | values from 'close'
          binance-ms-then-us.csv        | 600   | 2024-12-31T19:00:00Z | to microseconds in line 301
          missing-code.csv              | 1100  | 2015-01-01T00:00:00Z | 300 gaps where a cell has -99.99
          two-tables.csv                | 800   | 1980-01-01T00:00:00Z | a second table starts at line 407
          header-one-short.csv          | 800   | 2015-01-01T00:00:00Z | values from 'Mkt-RF', 'SMB'
          wrong-by-default/numeric-key.csv | 580  | 2024-03-04T14:30:00Z | keys from 'instrument_id'
          wrong-by-default/epoch-unnamed.csv | 780  | 2024-03-04T14:30:00Z | times from 'window_start'
          wrong-by-default/only-column.csv | 800  | 2019-01-01T00:00:00Z | values from 'Spread'
          wrong-by-default/wrapped.json | 300  | 2022-01-03T00:00:00Z | values from 'c'
          late-first-capture.sigmf-meta | 1200  | 2024-05-01T10:00:00.023456Z | SigMF
          """)
  void isReadAsItWasMeant(String name, int samples, String first, String words) throws IOException {
    Reading reading = Reading.of(file(name));

    assertThat(reading.times()).hasSize(samples).startsWith(first);
    assertThat(reading.samples()).extracting(Input::time).isSorted();
    assertThat(reading.said()).contains(words);
  }
}
