package io.volstream.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.row.Input;
import io.volstream.settings.SettingException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class MappedReaderTest {
  private static final String NESTED =
      """
      {'venue':'X','books':[{'sym':'A','ticks':[[1,'2.5'],[2,3]]},{'sym':7,'ticks':[[3,'1e1']]}]}""";

  private static MessageReader reader(String... changes) {
    List<String> settings =
        new ArrayList<>(
            List.of("mapping.key=s", "mapping.time=t", "mapping.time-unit=us", "mapping.value=p"));
    settings.addAll(List.of(changes));
    return Parts.reader(settings.toArray(String[]::new));
  }

  private static MessageReader nested() {
    return reader(
        "mapping.samples=books[].ticks[]",
        "mapping.key=$.venue, ^.sym",
        "mapping.time=[0]",
        "mapping.value=[-1]");
  }

  @Test
  void nestedArraysGiveSamplesWithFieldsOfEveryLevel() throws IOException {
    assertThat(Parts.ofJson(nested(), NESTED).samples())
        .containsExactly(
            new Input("X/A", 1, 2.5, 0), new Input("X/A", 2, 3, 0), new Input("X/7", 3, 10, 0));
  }

  @Test
  void keyAndTimeMayComeFromKafkaAndNamesMayBeQuoted() throws IOException {
    MessageReader reader =
        reader(
            "mapping.key=kafka:topic,kafka:key",
            "mapping.time=kafka:timestamp",
            "mapping.value=data?.\"i, in.phase\"",
            "mapping.imag=q",
            "mapping.extras=size=z, absent=y");

    assertThat(Parts.ofJson(reader, "{'i, in.phase':1,'q':'-2','z':'.5'}").samples())
        .containsExactly(new Input("ticks/K", 7000, 1, -2, Map.of("size", 0.5)));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      textBlock =
          """
          s, 1714555800.000001, 1714555800000001
          s, '1714555800.0000019', 1714555800000001
          s, 1.7145558e9, 1714555800000000
          ms, '1714555800001', 1714555800001000
          us, -5, -5
          ns, 1714555800000001999, 1714555800000001
          s, 1e-999999999, 0
          none, '2024-05-01T11:30:00.000001999+02:00', 1714555800000001
          """)
  void timeIsRightToTheMicrosecond(String unit, String time, long micros) throws IOException {
    assertThat(
            Parts.ofJson(reader("mapping.time-unit=" + unit), "{'s':'A','p':1,'t':" + time + "}")
                .samples())
        .containsExactly(new Input("A", micros, 1, 0));
  }

  @Test
  void numberIsNoTimeWithoutAUnit() throws IOException {
    assertThat(Parts.ofJson(reader("mapping.time-unit=none"), "{'s':'A','p':1,'t':5}").rejects())
        .containsExactly(
            "wrong-type: t is 5, but must be ISO 8601, unless mapping.time-unit is set");
  }

  @Test
  void midPriceIsExactAndNeedsBothSides() throws IOException {
    MessageReader quotes =
        reader("input.kind=prices", "mapping.value=none", "mapping.bid=b", "mapping.ask=a");

    // In doubles, the mean of these two is 0.15000000000000002.
    assertThat(Parts.ofJson(quotes, "{'s':'A','t':1,'b':'0.1','a':0.2}").samples())
        .containsExactly(new Input("A", 1, 0.15, 0));
    assertThat(Parts.ofJson(quotes, "{'s':'A','t':1,'b':'0.000','a':2}").rejects())
        .containsExactly("price-not-positive: b is 0.0, so there is no mid price");
    assertThat(Parts.ofJson(quotes, "{'s':'A','t':1,'b':1,'a':NaN}").rejects())
        .containsExactly("not-finite: a is not a finite number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'s':'A','t':1}                   | missing-field: [1].p is missing
          {'s':null,'t':1,'p':1}            | missing-field: [1].s is null
          7                                 | missing-field: [1].s is missing
          {'s':['A'],'t':1,'p':1}           | wrong-type: [1].s is an array, but must be text or a number
          {'s':'\\ud800','t':1,'p':1}       | wrong-type: [1].s is "?", but must be text or a number
          {'s':'A','t':1,'p':'1,5'}         | wrong-type: [1].p is "1,5", but must be a number
          {'s':'A','t':1,'p':'1d'}          | wrong-type: [1].p is "1d", but must be a number
          {'s':'A','t':1,'p':true}          | wrong-type: [1].p is true, but must be a number
          {'s':'A','t':'noon','p':1}        | wrong-type: [1].t is "noon", but must be a time: ISO 8601, or a number
          {'s':'A','t':1e999999999,'p':1}   | time-out-of-range: [1].t is 1E+999999999; check mapping.time-unit
          {'s':'A','t':NaN,'p':1}           | time-out-of-range: [1].t is NaN; check mapping.time-unit
          """)
  void badElementIsNamedAndItsNeighboursAreKept(String bad, String reject) throws IOException {
    Parts parts =
        Parts.ofJson(
            reader("mapping.samples=[]"),
            "[{'s':'A','t':1,'p':1}," + bad + ",{'s':'A','t':2,'p':2}]");

    assertThat(parts.rejects()).containsExactly(reject);
    assertThat(parts.samples()).extracting(Input::value).containsExactly(1.0, 2.0);
  }

  @Test
  void wrongWayToTheSamplesIsNamed() throws IOException {
    Parts parts = Parts.ofJson(nested(), NESTED.replace("'books':[", "'books':[{},{'ticks':{}},"));

    assertThat(parts.rejects())
        .containsExactly(
            "missing-field: books[0].ticks is missing",
            "wrong-type: books[1].ticks is an object, but must be an array");
    assertThat(parts.samples()).hasSize(3);
  }

  @Test
  void hugeKeyIsNotCopiedToEverySample() throws IOException {
    String ticks = String.join(",", Collections.nCopies(10_000, "[1,2]"));
    String message =
        "{'venue':'" + "X".repeat(900_000) + "','books':[{'sym':1,'ticks':[" + ticks + "]}]}";

    assertThat(Parts.ofJson(nested(), message).rejects())
        .hasSize(10_000)
        .containsOnly("key-too-long: venue is longer than 1024 bytes");
  }

  @Test
  void samplesOfAMessageComeInTheOrderOfTheirTimesAndNumbers() throws IOException {
    String trades =
        "[{'s':'A','t':2,'p':1,'i':10},{'s':'A','t':2,'p':1,'i':9},{'s':'A','t':1,'p':1,'i':11}]";

    assertThat(Parts.ofJson(reader("mapping.samples=[]", "mapping.id=i"), trades).ids())
        .containsExactly("11", "9", "10");
    assertThat(Parts.ofJson(reader("mapping.samples=[]", "mapping.id=s,i"), trades).ids())
        .containsExactly("A/11", "A/10", "A/9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          x if e = a|b             ; 'e':'b'          ; true
          x if e=a                 ; 'e':'ab'         ; false
          x if e = "a, b|c and d"  ; 'e':'a, b|c and d' ; true
          x if e != a              ; 'e':'b'          ; true
          x if e != a              ; 'f':'b'          ; false
          x if e = 0               ; 'e':0.00         ; true
          x if e = true            ; 'e':true         ; true
          x if e = null            ; 'e':null         ; true
          x if e exists            ; 'e':null         ; true
          x if e missing           ; 'e':{}           ; false
          x if c[] = 2|7           ; 'c':[14,7]       ; true
          x if c[] != 2|7          ; 'c':[14,7]       ; false
          x if c[] = 2             ; 'c':[]           ; false
          x if e = a and f missing ; 'e':'a','f':1    ; false
          x if kafka:topic = ticks ; 'e':1            ; true
          """)
  void filterTakesOutWhatItNames(String rule, String fields, boolean matches) throws IOException {
    Parts parts =
        Parts.ofJson(reader("mapping.filters=" + rule), "{'s':'A','t':1,'p':1," + fields + "}");

    assertThat(parts.filtered()).isEqualTo(matches ? List.of("x") : List.of());
    assertThat(parts.size()).isOne();
    assertThat(parts.rejects()).isEmpty();
  }

  @Test
  void messageThatIsNoJsonIsFilteredOnlyByARuleThatSpellsItOut() throws IOException {
    MessageReader reader =
        reader(
            "mapping.samples=[]",
            "mapping.filters=gone if $ = null, beat if $ = pong, reply if $[0].s missing and $.id exists, odd if $.e missing and $ != x");

    assertThat(Parts.of(reader, null).filtered()).containsExactly("gone");
    assertThat(Parts.ofJson(reader, "null").filtered()).containsExactly("gone");
    assertThat(Parts.ofJson(reader, "pong\n").filtered()).containsExactly("beat");
    assertThat(Parts.ofJson(reader, "{'id':1}").filtered()).containsExactly("reply");
    assertThat(Parts.ofJson(reader, "ping").rejects())
        .singleElement()
        .asString()
        .contains("not JSON");
    assertThat(Parts.of(reader(), null).rejects()).singleElement().asString().startsWith("null-");
    assertThat(Parts.ofJson(reader("mapping.samples=[]"), "[]").filtered())
        .containsExactly("empty");
  }

  @Test
  void damagedMessageIsNeverDroppedAndHarmsNoLaterOne() throws IOException {
    MessageReader reader = nested();
    byte[] good = NESTED.replace('\'', '"').getBytes(UTF_8);
    byte[] alphabet = "{}[]\",:-.e09 \\\u00e9".getBytes(UTF_8);
    Random random = new Random(4);
    int partly = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] message = good.clone();
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        message[random.nextInt(message.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      Parts parts = Parts.of(reader, message);
      assertThat(parts.size()).isPositive();
      partly += parts.samples().isEmpty() || parts.rejects().isEmpty() ? 0 : 1;
    }
    assertThat(partly).isGreaterThan(100);
    assertThat(Parts.of(reader, good).samples()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          mapping.key=none                  ; also needs mapping.key
          mapping.bid=b                     ; not both
          mapping.value=a..b                ; character 2
          mapping.value=$price              ; character 2
          mapping.value=trades[].p          ; belongs in mapping.samples
          mapping.key={a}                   ; character 1
          mapping.time=kafka:time           ; kafka:timestamp
          mapping.samples=kafka:key         ; inside the message
          mapping.time-unit=millis          ; one of s, ms, us, ns
          mapping.extras=a=b, a=c           ; a name of its own
          mapping.filters=e = a             ; cannot be read
          mapping.filters=x if e == a       ; cannot be read
          mapping.filters=x if e = a or f=b ; cannot be read
          mapping.schema={"type":"rekord"}  ; rekord
          mapping.schema=absent.avsc        ; 'absent.avsc', which does not exist
          input.format=avro                 ; needs mapping.schema
          input.format=confluent-avro       ; needs registry.url
          input.record=pulse                ; where there is a mapping
          """)
  void faultySettingSaysWhatIsWrong(String setting, String words) {
    assertThatThrownBy(() -> reader(setting))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(words);
  }
}
