package io.volstream.file.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextBufferTest {
  @Test
  void numbersAreShortestAndEachTakeStartsAnew() {
    TextBuffer text = new TextBuffer();

    text.number(2e23).ascii(',').number(Double.NaN).ascii(',').number(-0.0).text(",é,").whole(-7);
    assertThat(text.take()).asString(UTF_8).isEqualTo("2.0E23,,-0.0,é,-7");
    assertThat(text.time(0).time(1500).time(1500).take())
        .asString(UTF_8)
        .isEqualTo("1970-01-01T00:00:00Z" + "1970-01-01T00:00:00.001500Z".repeat(2));
  }
}
