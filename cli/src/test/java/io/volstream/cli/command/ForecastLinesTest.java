package io.volstream.cli.command;

import io.volstream.backtest.ForecastLines;
import io.volstream.backtest.ResultColumns;
import io.volstream.backtest.RecordTable;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Browser;
import io.volstream.row.Extras;
import io.volstream.row.ForecastRow;
import io.volstream.file.output.TextBuffer;
import io.volstream.file.source.TimeScale;
import io.volstream.numeric.Columns;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ForecastLinesTest {
  @Test
  void linesAreThoseOfTheGeneralTable() {
    List<String> columns = List.of("price", "ticks", "stale");
    ForecastLines lines = new ForecastLines(columns);
    RecordTable table =
        new RecordTable(new ResultColumns(OutputKind.FORECASTS, columns, TimeScale.DATES));
    List<String> keys = new ArrayList<>(Browser.AWKWARD_KEYS);
    keys.addAll(List.of("BRK.B", "EUR/USD", "-x", "#x", " x ", "a,b", "a;b", "a\nb", "é1", "'"));
    TextBuffer text = new TextBuffer();
    Random random = new Random(1);
    double[] pool =
        Columns.join(
            random
                .longs(9000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray(),
            new double[500]);

    for (int row = 0; row < 20_000; row++) {
      double[] x =
          DoubleStream.generate(
                  () -> pool[random.nextInt(pool.length)] * (random.nextBoolean() ? 1 : -1))
              .limit(12)
              .toArray();
      x[2 + random.nextInt(10)] = Double.NaN;
      Extras extras =
          new Extras(
              random.nextBoolean() ? List.of("price", "stale") : List.of("other", "ticks"),
              new double[] {x[10], x[11]});
      ForecastRow forecast =
          new ForecastRow(
              keys.get(row % keys.size()),
              random.nextInt(3) * 1_000_500L,
              row,
              x[0],
              x[1],
              x[2],
              x[3],
              x[4],
              x[5],
              x[6],
              random.nextBoolean(),
              x[7],
              x[8],
              x[9],
              row / 20,
              extras);

      lines.write(forecast, text);
      assertThat(text.take())
          .asString(StandardCharsets.UTF_8)
          .isEqualTo(table.line(Records.of(forecast)));
    }
  }
}
