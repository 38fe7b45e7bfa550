package io.volstream.file.capture;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.volstream.file.source.CaptureShape;
import io.volstream.file.source.FileSample;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.Outline;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.source.Source;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.radar.CellKey;
import io.volstream.row.Input;
import io.volstream.settings.Setting;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Reads the samples of a recording. */
final class CaptureSource implements Source {
  private final InputBytes bytes;
  private final Recording recording;
  private final InputStream inPhase;
  private final InputStream quadrature;
  private final ByteBuffer number;
  private final List<String> keys;
  private final Outline outline;

  /** The next sample's pulse and cell, from 0. */
  private long pulse;

  private int cell;
  private long time;
  private Recording.Segment segment;
  private long segmentStart;
  private long nextSegment;

  /** {@code quadratureParts} is null if I and Q are interleaved in {@code samples}. */
  CaptureSource(
      InputBytes bytes,
      ReadOptions options,
      Recording recording,
      InputStream samples,
      @Nullable InputStream quadratureParts) {
    this.bytes = bytes;
    this.recording = recording;
    SampleType sampleType = recording.sampleType();
    if (options.kind() != null && (options.kind() == InputKind.IQ) != sampleType.complex()) {
      throw bytes.refusal(
          "input.kind is %s, but the samples are %s"
              .formatted(Setting.word(options.kind()), sampleType.complex() ? "I/Q" : "real"));
    }
    inPhase = new BufferedInputStream(samples);
    quadrature = quadratureParts == null ? inPhase : new BufferedInputStream(quadratureParts);
    number = ByteBuffer.allocate(sampleType.size()).order(sampleType.order());
    String name =
        options.settings().key().orElse(bytes.contentName().replaceFirst("(?<=.)\\.[^.]*$", ""));
    CaptureShape shape =
        recording.cells() == 1 && !sampleType.complex()
            ? null
            : new CaptureShape(name, recording.cells(), recording.byCell(), recording.frequency());
    keys =
        shape == null
            ? List.of(options.onlyKey())
            : IntStream.range(0, recording.cells())
                .mapToObj(each -> new CellKey(name, each).text())
                .toList();
    segment = recording.segments().firstEntry().getValue();
    boolean dated = segment.time() != 0;
    TimeScale timeScale =
        dated
            ? TimeScale.DATES
            : recording.rate() == 1 ? options.untimed(sampleType.complex()) : TimeScale.SECONDS;
    InputKind kind = sampleType.complex() ? InputKind.IQ : null;
    outline =
        new Outline(
            "pulse",
            describe(timeScale),
            kind,
            false,
            sampleType.complex(),
            false,
            false,
            timeScale,
            shape);
  }

  private List<String> describe(TimeScale timeScale) {
    String cells = Words.count(recording.cells(), "cell");
    return List.of(
        recording.format(),
        recording.pulses() < 0 ? cells : Words.count(recording.pulses(), "pulse") + " by " + cells,
        timeScale.counts()
            ? "no rate, so pulses are numbered (see file.sample-rate)"
            : recording.rate() == 1
                ? "pulses a second apart"
                : BigDecimal.valueOf(recording.rate()).stripTrailingZeros().toPlainString()
                    + " pulses a second");
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public @Nullable FileSample next() throws IOException {
    long pulses = recording.pulses();
    if (pulse == pulses || cell == keys.size()) {
      if (!isAtEnd(quadrature)) {
        throw bytes.refusal(
            "the data goes on after the %s that the header names; if arrays were appended, save them as one"
                .formatted(Words.count(pulses, "pulse")));
      }
      return null;
    }
    if (cell == 0 || recording.byCell()) {
      beginPulse();
    }
    if (pulses < 0 && cell == 0 && isAtEnd(inPhase)) {
      return null;
    }
    Input sample =
        new Input(
            keys.get(cell),
            time,
            read(inPhase),
            recording.sampleType().complex() ? read(quadrature) : 0);
    FileSample next = new FileSample(sample, pulse + 1);
    if (recording.byCell() && ++pulse == pulses) {
      pulse = 0;
      cell++;
    } else if (!recording.byCell() && ++cell == keys.size()) {
      cell = 0;
      pulse++;
    }
    return next;
  }

  private void beginPulse() throws IOException {
    if (pulse == 0 || pulse == nextSegment) {
      segmentStart = pulse;
      segment = requireNonNull(recording.segments().get(pulse));
      nextSegment = requireNonNullElse(recording.segments().higherKey(pulse), Long.MAX_VALUE);
      IOUtils.skipFully(inPhase, cell == 0 ? segment.headerBytes() : 0);
    }
    time = segment.time() + TimeScale.duration(pulse - segmentStart, recording.rate());
  }

  private static boolean isAtEnd(InputStream in) throws IOException {
    in.mark(1);
    boolean end = in.read() < 0;
    in.reset();
    return end;
  }

  private double read(InputStream in) throws IOException {
    if (in.readNBytes(number.array(), 0, number.capacity()) < number.capacity()) {
      throw bytes.refusal(
          "the file ends within pulse %d: it is cut short, or is not %s"
              .formatted(pulse + 1, recording.format()));
    }
    return recording.sampleType().read(number.clear());
  }

  @Override
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>(recording.remarks());
    if (recording.pulses() > 0 && recording.pulses() < recording.cells()) {
      remarks.add(
          "warning: there are more cells than pulses; if the array is cells by pulses, save it transposed");
    }
    return remarks;
  }
}
