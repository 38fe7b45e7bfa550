package io.volstream.file.capture;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.source.Source;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.radar.track.RadarGeometry;
import io.volstream.settings.Times;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;

/** A SigMF recording: either file of its pair, or an archive of one. */
final class Sigmf {
  private static final String META = ".sigmf-meta";
  private static final String DATA = ".sigmf-data";
  private static final String ARCHIVE = ".sigmf";
  private static final String TIME = "core:datetime";

  private final InputBytes bytes;
  private final JsonNode global;
  private final JsonNode captures;
  private final JsonNode annotations;
  private final List<String> remarks = new ArrayList<>();

  private Sigmf(InputBytes bytes, InputStream metadata) throws IOException {
    this.bytes = bytes;
    try (metadata) {
      JsonNode root = new ObjectMapper().readTree(metadata);
      global = root.path("global");
      captures = root.path("captures");
      annotations = root.path("annotations");
    } catch (JsonProcessingException e) {
      throw bytes.refusal("the SigMF metadata is not valid JSON: " + e.getOriginalMessage());
    }
  }

  static boolean isNamed(String name) {
    return Stream.of(META, DATA, ARCHIVE).anyMatch(name::endsWith);
  }

  static Source open(InputBytes bytes, ReadOptions options) throws IOException {
    String name = bytes.contentName();
    if (name.endsWith(ARCHIVE)) {
      TarFile archive = bytes.closeLater(new TarFile(bytes.asFile()));
      Sigmf sigmf = new Sigmf(bytes, archive.getInputStream(entry(archive, META, bytes)));
      TarArchiveEntry data = entry(archive, DATA, bytes);
      return sigmf.source(options, () -> archive.getInputStream(data), data.getSize());
    }
    String stem = name.substring(0, name.lastIndexOf('.'));
    if (name.endsWith(DATA)) {
      Sigmf sigmf = new Sigmf(bytes, Files.newInputStream(sibling(bytes, stem + META)));
      long size = Files.size(bytes.asFile());
      return sigmf.source(options, bytes::stream, size);
    }
    Sigmf sigmf = new Sigmf(bytes, bytes.stream());
    Path data = sibling(bytes, sigmf.global.path("core:dataset").asText(stem + DATA));
    bytes.switchTo(data);
    return sigmf.source(options, bytes::stream, Files.size(data));
  }

  private static Path sibling(InputBytes bytes, String name) {
    if (name.matches("(?s).*[/\\\\\0].*")
        || !Files.isRegularFile(bytes.file().resolveSibling(name))) {
      throw bytes.refusal("the recording needs the file " + Words.quoted(name) + " beside it");
    }
    return bytes.file().resolveSibling(name);
  }

  /** The archive's only entry with this ending, macOS's ._ files aside. */
  private static TarArchiveEntry entry(TarFile archive, String ending, InputBytes bytes) {
    List<String> names = archive.getEntries().stream().map(TarArchiveEntry::getName).toList();
    List<String> found =
        names.stream()
            .filter(name -> name.endsWith(ending) && !name.matches("(.*/)?\\._.*"))
            .toList();
    if (found.size() != 1) {
      throw bytes.refusal(
          "the archive must hold one recording, or be unpacked; it holds " + Words.list(names));
    }
    return archive.getEntries().get(names.indexOf(found.get(0)));
  }

  private Source source(ReadOptions options, IOSupplier<InputStream> data, long size)
      throws IOException {
    String checksum = global.path("core:sha512").asText();
    if (!checksum.isEmpty() && !checksum.equalsIgnoreCase(DigestUtils.sha512Hex(data.get()))) {
      throw bytes.refusal(
          "the data does not match core:sha512, so it is cut short or was changed; if that is meant, delete the checksum");
    }
    String type = global.path("core:datatype").asText();
    SampleType sampleType =
        SampleType.ofSigmf(type).orElseThrow(() -> wrong("core:datatype", "one such as cf32_le"));
    long cells = count(global, "core:num_channels", 1);
    if (cells < 1 || cells > Recording.MOST_CELLS) {
      throw wrong("core:num_channels", "from 1 to a million");
    }
    JsonNode givenRate = global.path("core:sample_rate");
    double rate = givenRate.isMissingNode() ? options.rate() : givenRate.asDouble();
    if (!(rate >= 1e-6 && Double.isFinite(rate))) {
      throw wrong("core:sample_rate", "a positive number");
    }
    NavigableMap<Long, Recording.Segment> segments = segments(rate);
    long end = size - count(global, "core:trailing_bytes", 0);
    long sampleBytes =
        end - segments.values().stream().mapToLong(Recording.Segment::headerBytes).sum();
    long pulseBytes = cells * sampleType.bytesPerSample();
    if (sampleBytes < 0 || sampleBytes % pulseBytes != 0) {
      throw bytes.refusal(
          "%d bytes are no whole number of %s samples: the data is cut short, or the metadata is wrong"
              .formatted(sampleBytes, type));
    }
    long pulses = sampleBytes / pulseBytes;
    long described = Math.max(segments.lastKey() + 1, endOfAnnotations() - offset());
    if (described > pulses) {
      remarks.add(
          "warning: the metadata describes pulses up to %d, but the data ends after %d, so it may be cut short"
              .formatted(described, pulses));
    }
    Recording recording =
        new Recording(
            "SigMF, " + type,
            sampleType,
            pulses,
            (int) cells,
            false,
            rate,
            frequency(),
            segments,
            remarks);
    InputStream samples =
        BoundedInputStream.builder().setInputStream(data.get()).setMaxCount(end).get();
    return new CaptureSource(bytes, options, recording, samples, null);
  }

  /** The captures' frequency, if they agree on one that a radar can have. */
  private OptionalDouble frequency() {
    List<Double> stated =
        captures.findValues("core:frequency").stream().map(JsonNode::asDouble).distinct().toList();
    if (stated.size() > 1) {
      remarks.add(
          "the captures differ in core:frequency, so a track's speed needs radar.frequency");
    }
    return stated.size() == 1 && RadarGeometry.isCarrier(stated.get(0))
        ? OptionalDouble.of(stated.get(0))
        : OptionalDouble.empty();
  }

  private long endOfAnnotations() {
    return annotations
        .valueStream()
        .mapToLong(
            note ->
                note.path("core:sample_start").asLong() + note.path("core:sample_count").asLong())
        .max()
        .orElse(0);
  }

  /** Some writers count from the file's first sample, and some from core:offset. */
  private long offset() {
    return Math.min(
        count(global, "core:offset", 0), count(captures.path(0), "core:sample_start", 0));
  }

  /**
   * Dates the captures. One without a time of its own goes on from the nearest dated one before it,
   * or else is dated back from the first.
   */
  private NavigableMap<Long, Recording.Segment> segments(double rate) {
    long[] elapsed = elapsed();
    int anchor =
        IntStream.range(0, elapsed.length)
            .filter(i -> captures.get(i).has(TIME))
            .findFirst()
            .orElse(-1);
    NavigableMap<Long, Recording.Segment> segments = new TreeMap<>();
    // The first capture may start after the file's first pulse.
    for (int i = -1; i < elapsed.length; i++) {
      anchor = captures.path(i).has(TIME) ? i : anchor;
      long pulses = (i < 0 ? 0 : elapsed[i]) - (anchor < 0 ? 0 : elapsed[anchor]);
      long time = (anchor < 0 ? 0 : time(captures.get(anchor))) + TimeScale.duration(pulses, rate);
      segments.put(
          i < 0 ? 0 : start(i),
          new Recording.Segment(time, count(captures.path(i), "core:header_bytes", 0)));
    }
    return segments;
  }

  /** For each capture, the pulses since the file's first, with those that the receiver dropped. */
  private long[] elapsed() {
    long[] elapsed = new long[captures.isArray() ? captures.size() : 0];
    long dropped = 0;
    long firstDrop = 0;
    long lead = offset();
    for (int i = 0; i < elapsed.length; i++) {
      if (i > 0 && start(i) < start(i - 1)) {
        throw wrong("core:sample_start", "ascending");
      }
      long now = count(captures.get(i), "core:global_index", start(i) + lead) - start(i);
      // What came before the first capture is no gap in the recording.
      if (i > 0 && now > lead) {
        firstDrop = dropped == 0 ? start(i) + 1 : firstDrop;
        dropped += now - lead;
      } else if (i > 0 && now < lead && !captures.get(i).has(TIME) && remarks.isEmpty()) {
        remarks.add(
            "warning: core:global_index goes back at pulse %d, so the times go on there without a gap"
                .formatted(start(i) + 1));
      }
      lead = now;
      elapsed[i] = start(i) + dropped;
    }
    if (dropped > 0) {
      remarks.add(
          "by core:global_index, the recording lacks %s, first before pulse %d"
              .formatted(Words.count(dropped, "pulse"), firstDrop));
    }
    return elapsed;
  }

  /** The index of a capture's first pulse in the file. */
  private long start(int capture) {
    return count(captures.get(capture), "core:sample_start", 0) - offset();
  }

  private long time(JsonNode capture) {
    try {
      return Times.parse(capture.path(TIME).asText());
    } catch (DateTimeException e) {
      throw wrong(TIME, "a time such as 2024-05-01T09:30:00Z");
    }
  }

  private long count(JsonNode parent, String field, long byDefault) {
    JsonNode node = parent.path(field);
    if (!node.isMissingNode() && !(node.canConvertToLong() && node.asLong() >= 0)) {
      throw wrong(field, "a whole number, and not negative");
    }
    return node.asLong(byDefault);
  }

  private InputException wrong(String field, String allowed) {
    return bytes.refusal("in the SigMF metadata, " + field + " must be " + allowed);
  }
}
