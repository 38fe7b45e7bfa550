package io.volstream.file.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.volstream.settings.Times;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Against Jackson's formatter of doubles, and the JDK's of times and whole numbers. */
class TextBufferTest {
  private static final int DRAWS = Boolean.getBoolean("long") ? 10_000_000 : 100_000;

  private final TextBuffer text = new TextBuffer();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void numbersAtTheEdgesOfBinadesAndDecadesAreShortest() {
    for (int power = -1074; power <= 1023; power++) {
      checkAround(Math.scalb(1.0, power));
    }
    for (int power = -324; power <= 308; power++) {
      for (String digits : new String[] {"1", "2", "5", "1.5", "1.2345678", "1.23456789", "9.9"}) {
        checkAround(Double.parseDouble(digits + "e" + power));
      }
    }
    checkAround(Double.MAX_VALUE);
  }

  @Test
  void randomNumbersAreShortest() {
    for (int draw = 0; draw < DRAWS; draw++) {
      check(Double.longBitsToDouble(random.nextLong()));
      check(random.nextGaussian() * Math.pow(10, random.nextInt(-6, 10)));
      check(random.nextInt() / Math.pow(10, random.nextInt(12)));
      // Numbers with few bits can lie midway between two decimals.
      check(
          Math.scalb(
              (double) (random.nextLong() >> random.nextInt(11, 60)), random.nextInt(-30, 30)));
    }
  }

  @Test
  void timesAndWholeNumbersAreThoseOfTheJdk() {
    LongStream.concat(
            LongStream.of(0, -1, 99_999_999, 100_000_000, Long.MIN_VALUE, Long.MAX_VALUE),
            random.longs(20_000).map(number -> number >> random.nextInt(64)))
        .flatMap(number -> LongStream.of(number, number / 1000 * 1000, number / 1000000 * 1000000))
        .forEach(
            number ->
                assertThat(text.whole(number).time(number).time(number).take())
                    .asString(UTF_8)
                    .isEqualTo(number + Times.format(number).repeat(2)));
  }

  private void checkAround(double number) {
    for (double near : new double[] {Math.nextDown(number), number, Math.nextUp(number)}) {
      check(near);
      check(-near);
    }
  }

  private void check(double number) {
    String expected = Double.isNaN(number) ? "" : Numbers.format(number);
    // The second is copied from the first.
    assertEquals(expected + expected, new String(text.number(number).number(number).take(), UTF_8));
  }
}
