package io.volstream.benchmarks.job;

import io.volstream.record.OutputKind;
import io.volstream.record.Records;
import io.volstream.row.ForecastRow;
import io.volstream.wire.Format;
import io.volstream.wire.write.RecordEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.commons.math3.stat.StatUtils;

/** The encoding of a forecast as Avro: the job's own writer against Avro's generic one. */
public final class EncodingCost {
  private static final int ROWS = 500_000;
  private static final int ROUNDS = 15;

  private EncodingCost() {}

  public static void main(String[] args) throws IOException {
    ForecastRow row = TypicalForecast.of("k00001");
    RecordEncoder own = new RecordEncoder(Format.AVRO);
    GenericDatumWriter<GenericRecord> generic =
        new GenericDatumWriter<>(OutputKind.FORECASTS.schema());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
    double[] ratios = new double[ROUNDS];
    long difference = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      for (int i = 0; i < ROWS; i++) {
        difference += own.row(row).length;
      }
      long middle = System.nanoTime();
      for (int i = 0; i < ROWS; i++) {
        bytes.reset();
        generic.write(Records.of(row), encoder);
        encoder.flush();
        difference -= bytes.toByteArray().length;
      }
      ratios[round] = (double) (System.nanoTime() - middle) / (double) (middle - start);
    }
    System.out.printf(
        Locale.ROOT,
        "The generic writer takes %.1f times as long; the outputs' lengths differ by %d bytes.%n",
        StatUtils.percentile(ratios, 50),
        difference);
  }
}
