package io.volstream.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.configuration.JobSettings;
import io.volstream.configuration.SettingsSource;
import io.volstream.job.source.MessageReaders;
import io.volstream.row.Input;
import io.volstream.settings.Times;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The ready settings for Debezium, on its types of time and of decimals.
 *
 * <p>Debezium 3.4.3 wrote the files {@code debezium-*.json}, for this row in PostgreSQL 15:
 *
 * <pre>
 * id      int             1
 * symbol  text            A
 * time    timestamp(3)    2024-05-01 13:30:00.123
 * price   numeric         169.58
 * fixed   numeric(12,4)   -23.735
 * micros  timestamp       2024-05-01 13:30:00.123456
 * zoned   timestamptz     2024-05-01 15:30:00.123456+02
 * day     date            2024-05-01
 * clock   time            13:30:00.123456
 * endless timestamp(3)    infinity
 * quotes  numeric(6,2)[]  {1.25,1.75}
 * </pre>
 *
 * <p>A file is named for its {@code time.precision.mode}. Besides, {@code isostring} has {@code
 * decimal.handling.mode=string}, {@code nanoseconds} has {@code decimal.format=numeric}, and {@code
 * bare} has {@code schemas.enable=false}.
 */
@Timeout(60)
class DebeziumTest {
  private static final long TIME = Times.parse("2024-05-01T13:30:00.123");

  private static MessageReader ready(String... changes) {
    Path file = SharedData.projectRoot().resolve("config/feeds/debezium.yaml");
    return MessageReaders.of(
        JobSettings.of(SettingsSource.read(file, List.of(changes), Map.of())), Duration.ZERO);
  }

  private static Parts read(String mode, String... changes) throws IOException {
    try (InputStream file = DebeziumTest.class.getResourceAsStream("debezium-" + mode + ".json")) {
      return Parts.of(ready(changes), file.readAllBytes());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "connect", "isostring", "nanoseconds"})
  void messagesOwnSchemaGivesTheUnitsAndTheScales(String mode) throws IOException {
    assertThat(read(mode, "mapping.extras=f=after.fixed, q=after.quotes[1]").samples())
        .containsExactly(new Input("A", TIME, 169.58, 0, Map.of("f", -23.735, "q", 1.75)));
    assertThat(read(mode, "mapping.time=after.day").samples())
        .extracting(Input::time)
        .containsExactly(Times.parse("2024-05-01"));
    assertThat(read(mode, "mapping.time=after.zoned").samples())
        .extracting(Input::time)
        .containsExactly(TIME + 456);
    assertThat(read(mode, "mapping.time=after.micros", "mapping.time-unit=none").samples())
        .extracting(Input::time)
        .containsExactly(mode.equals("connect") ? TIME : TIME + 456);
  }

  @Test
  void withoutASchemaOnlyADecimalThatCarriesItsScaleIsRead() throws IOException {
    assertThat(read("bare", "mapping.time-unit=ms").samples())
        .containsExactly(new Input("A", TIME, 169.58, 0));
    assertThat(read("bare", "mapping.value=after.fixed").rejects())
        .containsExactly("wrong-type: after.fixed is \"/GDa\", but must be a number");
  }

  @Test
  void millisecondsWithoutASchemaGetAWarningThatNamesTheirUnit() throws IOException {
    assertThat(read("bare").warnings())
        .containsExactly(
            "after.time is read in mapping.time-unit us, and gives 1970-01-20T20:16:10.200123Z; in ms it would be 2024-05-01T13:30:00.123Z");
    assertThat(read("default").warnings()).isEmpty();
  }

  @Test
  void keysIdsAndFiltersSeeADecimalsNumberAndATimeAsItIsWritten() throws IOException {
    Parts parts = read("default", "mapping.key=after.day", "mapping.id=after.price,after.time");

    assertThat(parts.samples()).extracting(Input::key).containsExactly("19844");
    assertThat(parts.ids()).containsExactly("169.58/1714570200123");
    assertThat(read("default", "mapping.filters=x if after.price = 169.580").filtered())
        .containsExactly("x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'scale':-2,'value':'Bw=='}          | 700
          {'scale':2147483647,'value':'Bw=='}  | 0
          {'scale':-2147483648,'value':'Bw=='} | Infinity
          {'scale':2,'value':'1234'}           | -26588.24
          {'scale':2,'value':'*'}              |
          {'scale':2,'value':''}               |
          {'scale':2,'value':1.5}              |
          {'scale':2,'value':'Bw==','x':1}     |
          """)
  void oddDecimalIsCheapAndAnotherObjectIsNoNumber(String price, Double value) throws IOException {
    Parts parts =
        Parts.ofJson(
            ready(), "{'op':'c','after':{'id':1,'symbol':'A','time':0,'price':" + price + "}}");

    if (value == null) {
      assertThat(parts.rejects())
          .containsExactly("wrong-type: after.price is an object, but must be a number");
    } else {
      assertThat(parts.samples()).extracting(Input::value).containsExactly(value);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          io.debezium.time.Timestamp | 04 04 423e | 169.58 | {'type':'record','name':'VariableScaleDecimal','namespace':'io.debezium.data','fields':[{'name':'scale','type':'int'},{'name':'value','type':'bytes'}]}
          org.apache.kafka.connect.data.Timestamp | 02 07 | 700 | {'type':'bytes','logicalType':'decimal','precision':5,'scale':-2,'connect.name':'org.apache.kafka.connect.data.Decimal','connect.parameters':{'scale':'-2'}}
          """)
  void avroNamesTheSameTypes(String timeType, String price, double value, String priceType)
      throws IOException {
    String schema =
        """
        {'type':'record','name':'Envelope','fields':[{'name':'op','type':'string'},
         {'name':'after','type':{'type':'record','name':'Value','fields':[
          {'name':'id','type':'int'},{'name':'symbol','type':'string'},
          {'name':'time','type':{'type':'long','connect.name':'%s'}},{'name':'price','type':%s}]}}]}"""
            .formatted(timeType, priceType);
    byte[] message = HexFormat.of().parseHex(("0263 02 0241 d00f" + price).replace(" ", ""));

    assertThat(Parts.of(ready("mapping.schema=" + schema.replace('\'', '"')), message).samples())
        .containsExactly(new Input("A", 1_000_000, value, 0));
  }

  @Test
  @Timeout(10)
  void wideSchemaOverALongArrayIsCheap() throws IOException {
    String fields =
        IntStream.range(0, 9000)
            .mapToObj("{'field':'%s','name':'io.debezium.time.Date'}"::formatted)
            .collect(Collectors.joining(","));
    String message =
        "{'schema':{'type':'array','items':{'type':'struct','fields':[%s]}},'payload':[%s]}"
            .formatted(fields, String.join(",", Collections.nCopies(190_000, "{}")));

    assertThat(Parts.ofJson(ready(), message).rejects())
        .containsExactly("missing-field: payload.after.symbol is missing");
  }
}
