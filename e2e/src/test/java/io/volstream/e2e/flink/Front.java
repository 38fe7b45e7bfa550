package io.volstream.e2e.flink;

import io.volstream.api.flink.Volatility;
import io.volstream.api.flink.Volatility.Forecast;
import io.volstream.api.flink.Volatility.Sample;
import io.volstream.api.flink.VolatilityFunction;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;

/** The operator and the SQL function, so that one test can run both in a user's own job. */
enum Front {
  OPERATOR {
    @Override
    void define(UserJob job, List<Sample> samples, Map<String, String> settings) {
      Volatility.Streams results = Volatility.of(settings).apply(source(job, samples));
      job.sink(results.forecasts());
      job.sink(results.detections());
      job.sink(results.models());
      job.sink(results.rejects());
    }

    @Override
    List<Forecast> forecasts(UserJob job) {
      return job.results(Forecast.class);
    }
  },

  SQL {
    @Override
    void define(UserJob job, List<Sample> samples, Map<String, String> settings) {
      StreamTableEnvironment sql = tables(job);
      sql.createTemporaryView("samples", source(job, samples));
      String map =
          settings.entrySet().stream()
              .map(each -> "'%s', '%s'".formatted(each.getKey(), each.getValue()))
              .collect(Collectors.joining(", ", "MAP[", "]"));
      job.sink(
          sql.toDataStream(
              sql.sqlQuery(
                  "SELECT * FROM VOLATILITY(TABLE samples PARTITION BY `key`, DESCRIPTOR(`time`), DESCRIPTOR(`value`), "
                      + map
                      + ")")));
    }

    @Override
    List<Forecast> forecasts(UserJob job) {
      return job.results(Row.class).stream()
          .filter(row -> row.getField("reason") == null)
          .map(
              row ->
                  new Forecast(
                      row.getFieldAs("key"),
                      row.<Instant>getFieldAs("time"),
                      row.<Long>getFieldAs("sequence"),
                      row.<Double>getFieldAs("value"),
                      row.<Double>getFieldAs("imag"),
                      row.getFieldAs("mean"),
                      row.getFieldAs("deviation"),
                      row.getFieldAs("volatility"),
                      row.getFieldAs("threshold"),
                      row.getFieldAs("pValue"),
                      row.<Boolean>getFieldAs("detected"),
                      row.getFieldAs("nextMean"),
                      row.getFieldAs("nextVolatility"),
                      row.getFieldAs("nextThreshold"),
                      row.<Long>getFieldAs("modelVersion"),
                      row.getFieldAs("extras")))
          .toList();
    }
  };

  abstract void define(UserJob job, List<Sample> samples, Map<String, String> settings);

  abstract List<Forecast> forecasts(UserJob job);

  static StreamTableEnvironment tables(UserJob job) {
    StreamTableEnvironment sql = StreamTableEnvironment.create(job.environment);
    sql.createTemporarySystemFunction("VOLATILITY", VolatilityFunction.class);
    return sql;
  }

  private static DataStream<Sample> source(UserJob job, List<Sample> samples) {
    return job.source(samples, TypeInformation.of(Sample.class));
  }
}
