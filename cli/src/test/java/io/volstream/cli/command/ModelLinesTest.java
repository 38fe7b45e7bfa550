package io.volstream.cli.command;

import io.volstream.backtest.ModelLines;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Browser;
import io.volstream.row.ModelRow;
import io.volstream.file.output.TextBuffer;
import io.volstream.record.Records;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ModelLinesTest {
  private final Random random = new Random(1);
  private final List<String> texts = new ArrayList<>(Browser.AWKWARD_KEYS);

  @Test
  void linesAreTheRecordsAsJson() {
    texts.addAll(List.of("omega", "a\"b\\", "\n\001", "é", "😀", "\ud800"));
    ModelLines lines = new ModelLines();
    TextBuffer out = new TextBuffer();
    for (int row = 0; row < 2000; row++) {
      ModelRow model =
          new ModelRow(
              text(),
              random.nextLong() >> 12,
              row,
              row / 20,
              text(),
              figures(),
              row % 3 == 0 ? null : random.nextGaussian(),
              random.nextInt(2000),
              random.nextInt(20),
              random.nextBoolean(),
              List.of(text(), text()).subList(0, random.nextInt(3)),
              figures());
      lines.write(model, out);
      assertThat(out.take()).isEqualTo(Records.json(Records.of(model)));
    }
  }

  private String text() {
    return texts.get(random.nextInt(texts.size()));
  }

  private SortedMap<String, Double> figures() {
    SortedMap<String, Double> figures = new TreeMap<>();
    random.doubles(random.nextInt(4)).forEach(draw -> figures.put(text(), Math.pow(draw, 9)));
    return figures;
  }
}
