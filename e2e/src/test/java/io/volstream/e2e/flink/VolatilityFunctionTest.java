package io.volstream.e2e.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class VolatilityFunctionTest {
  private static UserJob job;
  private static StreamTableEnvironment sql;

  @BeforeAll
  static void makeTables() {
    job = new UserJob("table.local-time-zone", "Asia/Tokyo");
    sql = Front.tables(job);
    sql.executeSql(
        """
        CREATE TABLE ticks (symbol STRING, ts TIMESTAMP_LTZ(3), millis BIGINT, price DOUBLE, raw_id BYTES,
          WATERMARK FOR ts AS ts) WITH ('connector' = 'datagen')""");
  }

  @AfterAll
  static void closeJob() {
    job.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          symbol | ts | price | , MAP['window.sise', '500'] | unknown setting 'window.sise'; the nearest is window.size
          symbol | ts | price | , MAP['input.kind', 'prices', 'window.size', 'many'] | window.size is 'many'
          symbol | ts | price | , MAP['window.min', '5000'] | at most window.size
          symbol | ts | price | , MAP['refit.every', '1', 'refit.every', '2'] | refit.every is set twice
          symbol | ts | price | , MAP['window.size', CAST(NULL AS STRING)] | must be a quoted text
          symbol | ts | price | , MAP['window.size', UUID()] | must be a quoted text
          symbol | ts | price | , MAP['baskets.X.weights.A', '1'] | volstream's own job
          symbol | ts | price | , MAP['input.idle-flush', '1s'] | must be none in SQL
          symbol | ts | price | , MAP['input.kind', 'iq'] | input.kind iq needs the column 'imag'
          symbol | ts | price | , MAP['model.variance-covariates', 'volume'] | needs the column 'volume', but the table has only [symbol, ts
          symbol | ts | price | , MAP['input.adjustment', 'raw_id'] | the column 'raw_id' is BYTES, but a setting needs a number
          symbol | ts | price | , MAP['input.kind', 'prices', 'model.measure', 'range'] | needs the column 'high'
          symbol | ts | price | , MAP['window.size', '500'], DESCRIPTOR(ts) | takes no on_time
          symbol ORDER BY ts | ts | price | "" | ORDER BY
          symbol | millis | price | "" | the column 'millis' is BIGINT, but time_column needs a TIMESTAMP
          symbol | ts | symbol | "" | the column 'symbol' is STRING, but value_column needs a number
          symbol | ts | prize | "" | value_column needs the column 'prize'
          symbol | ts, millis | price | "" | time_column must name one column
          raw_id | ts | price | "" | the column 'raw_id' is BYTES, but PARTITION BY needs
          """)
  void wrongCallFailsWhenItIsPlanned(
      String key, String time, String value, String rest, String cause) {
    String query =
        "SELECT * FROM VOLATILITY(TABLE ticks PARTITION BY %s, DESCRIPTOR(%s), DESCRIPTOR(%s) %s)"
            .formatted(key, time, value, rest);
    assertThatThrownBy(() -> sql.explainSql(query))
        .isInstanceOf(ValidationException.class)
        .hasStackTraceContaining(cause);
  }

  @Test
  void ordersRowsAndGivesThoseThatCannotBeUsedWithTheirReason() throws Exception {
    // Flink plans a VALUES list with nulls as a union of its rows, which keeps no order.
    List<String> lines =
        List.of(
            "1,1969-12-31 23:59:58,100,1",
            "1,1970-01-01 00:00:00.123456789,100,0.5",
            "1,1969-12-31 23:59:59,200,none",
            "1,1969-01-01 00:00:00,7,1",
            "1,1970-01-01 00:00:01,-1,1",
            "1,1970-01-01 00:00:01,none,1",
            "1,9999-01-01 00:00:00,8,1",
            "1,none,9,1",
            "none,1970-01-01 00:00:01,10,1",
            "2,1970-01-01 00:00:01,-0.5,1");
    sql.createTemporaryView("lines", job.source(lines, Types.STRING));
    sql.executeSql(
        """
        CREATE VIEW trades AS SELECT
          TRY_CAST(SPLIT_INDEX(f0, ',', 0) AS INT) AS venue,
          'A' AS symbol,
          TRY_CAST(SPLIT_INDEX(f0, ',', 1) AS TIMESTAMP(9)) AS ts,
          TRY_CAST(SPLIT_INDEX(f0, ',', 2) AS DECIMAL(11, 1)) AS price,
          TRY_CAST(SPLIT_INDEX(f0, ',', 3) AS DOUBLE) AS split
        FROM lines""");
    LocalDateTime second = LocalDateTime.parse("1970-01-01T00:00:01");

    assertThat(
            rows(
                """
                SELECT venue, `time`, `sequence`, `value`, extras['price'], reason FROM VOLATILITY(
                  input => TABLE trades PARTITION BY (venue, symbol),
                  time_column => DESCRIPTOR(ts),
                  value_column => DESCRIPTOR(price),
                  settings => MAP['input.kind', 'prices', 'input.max-delay', '5s', 'input.adjustment', 'split',
                    'keys.other.pattern', '2/A', 'keys.other.input.kind', 'returns'])"""))
        .containsExactlyInAnyOrder(
            Row.of(1, second.minusSeconds(2), 1L, Math.log(200) - Math.log(100), 200.0, null),
            Row.of(1, LocalDateTime.parse("1970-01-01T00:00:00.123456"), 2L, 0.0, 100.0, null),
            Row.of(1, LocalDateTime.parse("1969-01-01T00:00"), null, 7.0, null, "late"),
            Row.of(1, second, null, -1.0, null, "price-not-positive"),
            Row.of(1, second, null, null, null, "missing-field"),
            Row.of(1, null, null, 8.0, null, "time-out-of-range"),
            Row.of(1, null, null, 9.0, null, "missing-field"),
            Row.of(null, second, null, 10.0, null, "missing-field"),
            Row.of(2, second, 1L, -0.5, null, null));
  }

  @Test
  void readsDatesTheQuadraturePartAndAMapOfExtrasAndNeedsNoSettings() throws Exception {
    sql.executeSql(
        """
        CREATE VIEW cells AS SELECT cell, DATE '2024-05-01' AS d, CAST(i AS DOUBLE) AS i, imag, extras FROM (VALUES
          ('A', '3', 4, MAP['size', 1]), ('B', '3', 4, MAP['other', 1]), ('C', 'NaN', 4, MAP['size', 1])
        ) AS t(cell, i, imag, extras)""");
    String select =
        "SELECT cell, `time`, `value`, imag, extras, reason FROM VOLATILITY(TABLE cells PARTITION BY cell, DESCRIPTOR(d), DESCRIPTOR(i)";
    LocalDateTime day = LocalDate.of(2024, 5, 1).atStartOfDay();

    assertThat(
            rows(
                select
                    + ", MAP['input.kind', 'iq', 'model.variance-covariates', 'size'], DEFAULT, 'iq') UNION ALL "
                    + select
                    + ") WHERE cell = 'A'"))
        .containsExactlyInAnyOrder(
            Row.of("A", day, 3.0, 4.0, Map.of(), null),
            Row.of("B", day, 3.0, null, null, "missing-covariate"),
            Row.of("C", day, null, null, null, "not-finite"),
            Row.of("A", day, 3.0, 4.0, Map.of(), null));
  }

  private static List<Row> rows(String query) {
    List<Row> rows = new ArrayList<>();
    sql.executeSql(query).collect().forEachRemaining(row -> rows.add(positions(row)));
    return rows;
  }

  private static Row positions(Row row) {
    return Row.join(row, new Row(0));
  }
}
