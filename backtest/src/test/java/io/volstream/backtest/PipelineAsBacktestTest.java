package io.volstream.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.api.Pipeline;
import io.volstream.api.Result;
import io.volstream.calendar.Calendar;
import io.volstream.file.SampleFile;
import io.volstream.file.TableFiles;
import io.volstream.file.source.ColumnChoice;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.plan.PipelineSettings;
import io.volstream.record.OutputKind;
import io.volstream.row.Input;
import io.volstream.row.PlainValues;
import io.volstream.settings.Settings;
import io.volstream.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public pipeline gives a backtest's numbers, also when it is saved and loaded on the way. */
class PipelineAsBacktestTest {
  private static final boolean LONG = System.getProperty("long") != null;

  @TempDir private Path directory;

  @Test
  void dowStocksGiveTheBacktestsResults() throws Exception {
    Map<String, String> values = Map.of("preset", "daily", "risk.horizons", "1..3");
    compare("dow30-returns.csv.gz", values, Map.of(), Pipeline.of(values));
  }

  @Test
  void barsWithACalendarAndABookGiveTheBacktestsResults() throws Exception {
    Path positions =
        Files.writeString(
            directory.resolve("positions.csv"),
            "time,basket,key,quantity\n2005-10-10,desk,A,90\n2005-10-10,desk,ADP,-40\n2007-06-01,desk,A,10\n");
    Map<String, String> values = Map.of("preset", "daily-bars", "input.kind", "prices");
    Map<String, String> files =
        Map.of(
            "events.file",
            SharedData.file("stocks-earnings.csv").toString(),
            "positions.file",
            positions.toString());
    Pipeline pipeline = Pipeline.of(values);
    TableFiles.events(settings(files))
        .forEach(
            event ->
                pipeline.addEvent(event.key(), PlainValues.instant(event.time()), event.name()));
    TableFiles.positions(settings(files))
        .forEach(
            row ->
                pipeline.setQuantity(
                    row.basket(),
                    row.key(),
                    PlainValues.instant(row.time()),
                    row.holding().size()));

    assertThat(compare("stocks-daily.csv.gz", values, files, pipeline))
        .hasAtLeastOneElementOfType(Result.Contributions.class);
  }

  private static Settings settings(Map<String, String> values) {
    return PipelineSettings.of(values, List.of(Calendar.FILE, BasketSettings.FILE));
  }

  private List<Result> compare(
      String file, Map<String, String> values, Map<String, String> files, Pipeline first)
      throws Exception {
    Settings settings = settings(values).with(settings(files));
    List<EngineSettings> engines = List.of(EngineSettings.from(settings));
    List<Result> results = new ArrayList<>();
    Pipeline pipeline = first;
    try (SampleFile samples =
            SampleFile.open(
                SharedData.file(file),
                ColumnChoice.NONE.withNeedsOf(engines, false, false),
                settings);
        ResultFiles written = new ResultFiles(directory, settings);
        Backtest backtest = new Backtest(settings, EnumSet.allOf(OutputKind.class), written, 2)) {
      int count = 0;
      for (Input sample; (LONG || count < 1500) && (sample = samples.next()) != null; ) {
        if (LONG || sample.key().matches("A|ADP|AA|IBM")) {
          backtest.add(sample, samples.origin());
          results.addAll(
              pipeline.add(
                  sample.key(),
                  PlainValues.instant(sample.time()),
                  sample.value(),
                  sample.extras()));
          pipeline = ++count % (LONG ? 10_007 : 301) == 3 ? reloaded(pipeline) : pipeline;
        }
      }
      backtest.finish();
      written.finish(count, List.of());
    }
    results.addAll(pipeline.flush());
    assertSame(
        results.stream()
            .filter(Result.Forecast.class::isInstance)
            .map(Result.Forecast.class::cast)
            .toList());
    return results;
  }

  private static Pipeline reloaded(Pipeline pipeline) throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    pipeline.save(saved);
    return Pipeline.load(new ByteArrayInputStream(saved.toByteArray()));
  }

  private void assertSame(List<Result.Forecast> forecasts) throws Exception {
    List<String> lines = Files.readAllLines(directory.resolve("forecasts.csv"));
    assertThat(forecasts).hasSize(lines.size() - 1).hasSizeGreaterThan(1000);
    String[] names = lines.get(0).split(",", -1);
    RecordComponent[] fields = Result.Forecast.class.getRecordComponents();
    for (int row = 0; row < forecasts.size(); row++) {
      Result.Forecast forecast = forecasts.get(row);
      String[] cells = lines.get(row + 1).split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        Object ours =
            column < fields.length - 1
                ? fields[column].getAccessor().invoke(forecast)
                : forecast.extras().get(names[column]);
        String cell = cells[column];
        boolean same =
            ours instanceof Double number
                ? number == Double.parseDouble(cell)
                : Objects.toString(ours, "").equals(cell);
        if (!same) {
          throw new AssertionError(names[column] + " is " + ours + " for " + lines.get(row + 1));
        }
      }
    }
  }
}
