package io.volstream.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.row.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MissingCodesTest {
  @TempDir Path directory;

  /** 2,000 returns in the column A, and in B the same but for the code in the rows given. */
  private Reading read(double scale, String code, IntPredicate rows, String... settings)
      throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("Date;A;B\n");
    for (int row = 0; row < 2000; row++) {
      Locale locale = code.contains(",") ? Locale.GERMANY : Locale.US;
      String value = String.format(locale, "%.4f", scale * random.nextGaussian());
      text.append(
          "%s;%s;%s\n".formatted(LocalDate.ofEpochDay(row), value, rows.test(row) ? code : value));
    }
    return Reading.of(Files.writeString(directory.resolve("in.csv"), text), settings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-99.99", "-99,99", "-99", "-999", "-999.90", "-9999", "-99999.000"})
  void negativeNinesFarFromTheirColumnAreGaps(String code) throws IOException {
    String named = "where a cell has " + Double.parseDouble(code.replace(',', '.'));

    Reading startsLate = read(8, code, row -> row < 1500);
    Reading once = read(0.01, code, row -> row == 1700);

    assertThat(startsLate.samples()).hasSize(2500);
    assertThat(startsLate.said()).contains("warning: left out 1,500 gaps " + named, "line 2");
    assertThat(once.samples()).hasSize(3999);
    assertThat(once.said()).contains("warning: left out 1 gap " + named, "line 1702");
  }

  @ParameterizedTest
  @CsvSource({"1, 9999", "1, 999.9", "1, -32768", "1, 1e20", "1, -77", "0.01, -9.99", "50, -99"})
  void otherCodesAreKeptWithAWarningThatNamesTheCure(double scale, String code) throws IOException {
    Reading reading = read(scale, code, row -> row % 20 == 7);

    assertThat(reading.samples()).hasSize(4000);
    assertThat(reading.said()).contains("warning: 'B' has", "100 cells, first in line 9");
    String cure = reading.said().replaceFirst(".*--set (file.missing=[^],]+).*", "$1");
    assertThat(read(scale, code, row -> row % 20 == 7, cure).samples()).hasSize(3900);
  }

  @ParameterizedTest
  @CsvSource({"60, -99", "60, 99.99", "2, -9.99"})
  void ninesAmongTheirLikeAreValues(double scale, String code) throws IOException {
    Reading reading = read(scale, code, row -> row % 500 == 0);

    assertThat(reading.samples()).hasSize(4000);
    assertThat(reading.said()).doesNotContain("warning");
  }

  @Test
  void totalBelowTheDataDoesNotHideACode() throws IOException {
    Path file = directory.resolve("in.csv");
    String timed = "time,value\n" + "1,-99.99\n".repeat(20) + "2,1\n2,-1\n".repeat(20);

    assertThat(Reading.of(Files.writeString(file, timed + "Total,-1999.8\n")).samples())
        .hasSize(40);
  }

  @Test
  void settingTurnsTheGuessOff() throws IOException {
    assertThat(read(1, "-999", row -> row == 5, "file.missing=none").values()).contains(-999.0);
  }

  @Test
  void pricesHaveNoNegativeNinesButCountsOfAReceiverDo() throws IOException {
    Path file = directory.resolve("in.csv");

    assertThat(Reading.of(Files.writeString(file, "price\n5\n-99.99\n9000\n")).values())
        .containsExactly(5.0, 9000.0);
    assertThat(Reading.of(Files.writeString(file, "I,Q\n1,2\n-99,-999\n")).samples()).hasSize(2);
  }

  @Test
  void lettersAreGapsOnlyIfTheSettingNamesThem() throws IOException {
    assertThatThrownBy(() -> read(1, "C", row -> row == 0))
        .hasMessageContainingAll("line 2", "'C'", "file.missing");
    assertThat(read(1, "C", row -> row < 700, "file.missing=B, C").samples()).hasSize(3300);
    assertThat(read(1, "-99", row -> row == 9, "file.missing=C").samples()).hasSize(3999);
  }

  @Test
  void letterThatMarksAGapMayStillBeAKey() throws IOException {
    Path file =
        Files.writeString(directory.resolve("in.csv"), "ticker,t,ret\nC,0,C\nC,1,0.5\nC,2,-66\n");

    assertThat(Reading.of(file, "file.missing=C,-66").samples())
        .containsExactly(new Input("C", 1_000_000, 0.5, 0));
  }
}
