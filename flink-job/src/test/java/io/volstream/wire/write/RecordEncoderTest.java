package io.volstream.wire.write;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.pipeline.forecast.SeriesEngine;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.record.RejectRow;
import io.volstream.row.Extras;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.Rejection;
import io.volstream.row.SeriesOutput;
import io.volstream.schema.Contributions;
import io.volstream.schema.Detection;
import io.volstream.schema.Dwell;
import io.volstream.schema.Event;
import io.volstream.schema.Forecast;
import io.volstream.schema.ModelUpdate;
import io.volstream.schema.Position;
import io.volstream.schema.Pulse;
import io.volstream.schema.Reject;
import io.volstream.schema.Sample;
import io.volstream.schema.Track;
import io.volstream.wire.AvroReference;
import io.volstream.wire.Format;
import io.volstream.wire.read.RecordReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;

class RecordEncoderTest {
  private static final Origin ORIGIN = new Origin("in", 3, 77);

  private static final Map<OutputKind, Schema> SCHEMAS =
      Map.of(
          OutputKind.FORECASTS,
          Forecast.getClassSchema(),
          OutputKind.DETECTIONS,
          Detection.getClassSchema(),
          OutputKind.MODELS,
          ModelUpdate.getClassSchema());

  private final RecordEncoder avro = new RecordEncoder(Format.AVRO);
  private final RecordEncoder json = new RecordEncoder(Format.JSON);
  private final Set<String> checked = new TreeSet<>();

  @Test
  void everyFieldOfTheEnginesOutputArrivesUnderItsName() {
    SeriesEngine engine =
        new SeriesEngine(
            EngineSettings.of(
                Map.of(
                    "input.kind",
                    "prices",
                    "window.size",
                    "60",
                    "model.mean",
                    "constant",
                    "detector.pfa",
                    "0.1")));
    SeriesState state = new SeriesState();
    SeriesStore store = new ArrayStore();
    Random random = new Random(1);
    double price = 100;
    for (int i = 0; i < 200; i++) {
      price *= Math.exp(0.01 * random.nextGaussian());
      engine.accept(state, store, new Input("k", i * 1_000_001L, price, 0), new Checker());
    }
    assertThat(checked).containsExactly("Detection", "Forecast", "ModelUpdate");
  }

  @Test
  void rejectOfASampleHoldsItAsAvro() throws IOException {
    Input sample = new Input("k", 1, Double.NaN, 0);
    Rejection why = new Rejection("not-finite", "one\ntwo");

    GenericRecord reject = agreed(Reject.getClassSchema(), RejectRow.of(why, ORIGIN, sample));

    assertFields(reject, "reason", "not-finite", "message", "one?two", "topic", "in");
    assertFields(reject, "partition", 3, "offset", 77L);
    assertFields(reject, "original", ByteBuffer.wrap(AvroReference.write(sample)));
    assertFields(reject, "extras", Map.of("key", "k", "time", "1970-01-01T00:00:00.000001Z"));
  }

  @Test
  void rejectIsBoundedWhateverTheMessage() {
    Rejection why = new Rejection("undecodable", "x".repeat(9999));

    GenericRecord reject =
        agreed(
            Reject.getClassSchema(),
            RejectRow.of(why, ORIGIN, new byte[999_999], true, new TreeMap<>()));

    assertFields(reject, "original", ByteBuffer.allocate(16_384), "originalLength", 999_999);
    assertThat((String) reject.get("message")).hasSize(500);
  }

  /** Plain Avro carries no schema: any change of the fields would break the readers that exist. */
  @Test
  void fieldListsAreFinal() {
    assertThat(
            Stream.of(
                    Sample.getClassSchema(),
                    Forecast.getClassSchema(),
                    Detection.getClassSchema(),
                    ModelUpdate.getClassSchema(),
                    Reject.getClassSchema(),
                    Pulse.getClassSchema(),
                    Dwell.getClassSchema(),
                    Track.getClassSchema(),
                    Event.getClassSchema(),
                    Position.getClassSchema(),
                    Contributions.getClassSchema())
                .map(schema -> Long.toHexString(SchemaNormalization.parsingFingerprint64(schema))))
        .containsExactly(
            "3fcaf2fc2b49bbdb",
            "bc177e3391fb1e46",
            "dade5547ea829eb9",
            "920877fd247ef130",
            "f979b3c0a0214e7",
            "db048558708a1373",
            "88f49d13dec0de53",
            "92c1238812891d6e",
            "a861385eff527ef",
            "9bf6275a909e9ed4",
            "e239dd1e0de620a8");
  }

  /** The record as Avro reads it, after checking that the JSON has the same fields and values. */
  private GenericRecord agreed(Schema schema, OutputRow row) {
    try {
      GenericRecord record = AvroReference.read(schema, avro.row(row));
      ObjectMapper mapper = new ObjectMapper();
      Map<String, Object> expected = new LinkedHashMap<>();
      for (Schema.Field field : schema.getFields()) {
        Object value = record.get(field.pos());
        expected.put(
            field.name(),
            field.name().equals("time")
                ? Instant.EPOCH.plusNanos((Long) value * 1000).toString()
                : value);
      }
      assertThat(mapper.readTree(json.row(row)))
          .isEqualTo(mapper.readTree(mapper.writeValueAsBytes(expected)));
      checked.add(schema.getName());
      return record;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void assertFields(GenericRecord record, Object... namesAndValues) {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      String name = (String) namesAndValues[i];
      assertThat(record.get(name)).as(name).isEqualTo(namesAndValues[i + 1]);
    }
  }

  private final class Checker implements SeriesOutput {
    @Override
    public void accept(OutputRow any) {
      GenericRecord record = agreed(SCHEMAS.get(OutputKind.of(any)), any);
      try {
        // A row's components have the names of its record's fields.
        for (RecordComponent component : any.getClass().getRecordComponents()) {
          Object value = component.getAccessor().invoke(any);
          Object expected =
              value instanceof Extras extras
                  ? extras.toMap()
                  : Double.valueOf(Double.NaN).equals(value) ? null : value;
          Object written = record.get(component.getName());
          assertThat(written instanceof List<?> list ? List.copyOf(list) : written)
              .as(component.getName())
              .isEqualTo(expected);
        }
        for (RecordEncoder encoder : List.of(avro, json)) {
          assertThat(avro.row(RecordReader.read(OutputKind.of(any), encoder.row(any))))
              .isEqualTo(Records.avro(Records.of(any)));
        }
      } catch (ReflectiveOperationException | IOException e) {
        throw new AssertionError(e);
      }
    }
  }
}
