package io.volstream.file.capture;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.source.Source;
import io.volstream.file.source.Words;
import io.volstream.settings.Times;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;

/** A SigMF recording: either file of its pair, or an archive of one. */
final class Sigmf {
  private static final String META = ".sigmf-meta";
  private static final String DATA = ".sigmf-data";
  private static final String ARCHIVE = ".sigmf";

  private final InputBytes bytes;
  private final JsonNode global;
  private final JsonNode captures;
  private final JsonNode annotations;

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
      bytes.makeRereadable();
      Sigmf sigmf = new Sigmf(bytes, entry(bytes, META));
      long size = entry(bytes, DATA).getCurrentEntry().getSize();
      return sigmf.source(options, () -> entry(bytes, DATA), size);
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

  /** Opens the archive and moves to its only entry with this ending, ignoring macOS's ._ files. */
  private static TarArchiveInputStream entry(InputBytes bytes, String ending) throws IOException {
    List<String> names = new ArrayList<>();
    TarArchiveInputStream all = new TarArchiveInputStream(bytes.stream());
    for (TarArchiveEntry entry = all.getNextEntry(); entry != null; entry = all.getNextEntry()) {
      names.add(entry.getName());
    }
    List<String> found =
        names.stream()
            .filter(name -> name.endsWith(ending) && !name.matches("(.*/)?\\._.*"))
            .toList();
    if (found.size() != 1) {
      throw bytes.refusal(
          "the archive must hold one recording, or be unpacked; it holds " + Words.list(names));
    }
    TarArchiveInputStream archive = new TarArchiveInputStream(bytes.stream());
    for (int i = names.indexOf(found.get(0)); i >= 0; i--) {
      archive.getNextEntry();
    }
    return archive;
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
    SigmfTimes times = times();
    NavigableMap<Long, Recording.Segment> segments = times.segments(rate);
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
    List<String> remarks = new ArrayList<>(times.remarks());
    if (described > pulses) {
      remarks.add(
          "warning: the metadata describes pulses up to %d, but the data ends after %d, so it may be cut short"
              .formatted(described, pulses));
    }
    Recording recording =
        new Recording(
            "SigMF, " + type, sampleType, pulses, (int) cells, false, rate, segments, remarks);
    InputStream samples =
        BoundedInputStream.builder().setInputStream(data.get()).setMaxCount(end).get();
    return new CaptureSource(bytes, options, recording, samples, null);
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

  private SigmfTimes times() {
    long offset = offset();
    List<SigmfTimes.Capture> all = new ArrayList<>();
    for (JsonNode capture : captures) {
      long start = count(capture, "core:sample_start", 0) - offset;
      if (start < (all.isEmpty() ? 0 : all.get(all.size() - 1).start())) {
        throw wrong("core:sample_start", "ascending");
      }
      all.add(
          new SigmfTimes.Capture(
              start,
              capture.has("core:global_index") ? count(capture, "core:global_index", 0) : null,
              capture.has("core:datetime") ? time(capture) : null,
              count(capture, "core:header_bytes", 0)));
    }
    return new SigmfTimes(all, offset);
  }

  private long time(JsonNode capture) {
    try {
      return Times.parse(capture.path("core:datetime").asText());
    } catch (DateTimeException e) {
      throw wrong("core:datetime", "a time such as 2024-05-01T09:30:00Z");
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
