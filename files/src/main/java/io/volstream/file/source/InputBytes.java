package io.volstream.file.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or of standard input, unpacked if they are gzip or a zip of one file. */
public final class InputBytes implements Closeable {
  private static final int BUFFER = 1 << 16;
  private static final String GZIP_SIGNATURE = "\037\213\010";
  private static final String ZIP_SIGNATURE = "PK\003\004";
  private static final Pattern NOT_DATA =
      Pattern.compile("(?i)__MACOSX/.*|(.*/)?(\\.|readme|licen[cs]e)[^/]*");

  private final Path file;
  private final String name;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private String contentName;
  private long size = -1;
  private LongSupplier progress = () -> 0;
  private FirstBytes head = FirstBytes.NONE;
  private boolean headTaken;
  private boolean workbook;

  /** Null while the bytes can be read only once. */
  private @Nullable IOSupplier<InputStream> opener;

  /** Null unless a file holds the bytes as they are. */
  private @Nullable Path unpackedFile;

  public InputBytes(Path file) {
    this.file = file;
    name = file.toString().equals("-") ? "standard input" : file.toString();
    contentName =
        file.toString().equals("-") ? FileSettings.DEFAULT_KEY : String.valueOf(file.getFileName());
  }

  /** Opens the file, unpacks it if need be, and reads its first megabyte ahead. */
  public void open() throws IOException {
    if (file.toString().equals("-")) {
      head = FirstBytes.ofPipe(count(System.in));
    } else if (Files.isDirectory(file)) {
      return;
    } else if (Files.isRegularFile(file)) {
      switchTo(file);
    } else {
      head = FirstBytes.ofPipe(count(Files.newInputStream(file)));
    }
    if (startsWith(GZIP_SIGNATURE)) {
      IOSupplier<InputStream> packed = opener;
      opener = packed == null ? null : () -> gunzip(packed.get());
      unpackedFile = null;
      contentName = contentName.replaceFirst("(?i)\\.gz$", "");
      head = FirstBytes.of(gunzip(head.whole()));
    }
    if (startsWith(ZIP_SIGNATURE)) {
      unzip();
    }
  }

  /** Reads the bytes of this file from now on. Messages still name the original. */
  public void switchTo(Path content) throws IOException {
    unpackedFile = content;
    switchTo(() -> count(Files.newInputStream(content)), Files.size(content));
  }

  private void switchTo(IOSupplier<InputStream> content, long length) throws IOException {
    opener = content;
    size = length;
    head = FirstBytes.of(content.get());
    headTaken = false;
  }

  private InputStream count(InputStream in) throws IOException {
    BoundedInputStream counted = BoundedInputStream.builder().setInputStream(closeLater(in)).get();
    progress = counted::getCount;
    return counted;
  }

  private static InputStream gunzip(InputStream in) throws IOException {
    return GzipCompressorInputStream.builder()
        .setInputStream(new BufferedInputStream(in, BUFFER))
        .setDecompressConcatenated(true)
        .get();
  }

  private void unzip() throws IOException {
    ZipFile zip = closeLater(new ZipFile(asFile().toFile(), ISO_8859_1));
    workbook = zip.getEntry("xl/workbook.xml") != null;
    if (workbook) {
      return;
    }
    List<String> names =
        zip.stream()
            .filter(entry -> !entry.isDirectory())
            .map(ZipEntry::getName)
            .filter(NOT_DATA.asMatchPredicate().negate())
            .toList();
    if (names.size() != 1) {
      throw refusal(
          "this is neither an .xlsx workbook nor a zip of one file; unpack or save the one to read. It holds "
              + Words.list(names));
    }
    ZipEntry entry = zip.getEntry(names.get(0));
    contentName = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
    unpackedFile = null;
    switchTo(() -> count(zip.getInputStream(entry)), entry.getSize());
  }

  /** All the bytes. A pipe gives them once, unless {@link #makeRereadable} came first. */
  public InputStream stream() throws IOException {
    if (headTaken) {
      return requireNonNull(opener).get();
    }
    headTaken = true;
    return head.whole();
  }

  /** Copies a pipe to a temporary file, so that {@link #stream} can be called again. */
  public void makeRereadable() throws IOException {
    if (opener == null) {
      asFile();
    }
  }

  /** A file with the unpacked bytes, which may be a temporary one. */
  public Path asFile() throws IOException {
    if (unpackedFile != null) {
      return unpackedFile;
    }
    Path copy = temporaryFile();
    try (OutputStream out = Files.newOutputStream(copy)) {
      stream().transferTo(out);
    }
    switchTo(copy);
    return copy;
  }

  /** Makes {@link #bytesRead} follow a share from 0 to 1, for a reader of the channel. */
  public void measureBy(DoubleSupplier share) {
    progress = () -> (long) (share.getAsDouble() * (double) size);
  }

  /** Makes {@link #close} close a resource too. */
  public <T extends Closeable> T closeLater(T resource) {
    resources.push(resource);
    return resource;
  }

  /** A new file that {@link #close} deletes. */
  public Path temporaryFile() throws IOException {
    Path temporary = Files.createTempFile("volstream-", ".tmp");
    temporary.toFile().deleteOnExit();
    resources.push(() -> Files.deleteIfExists(temporary));
    return temporary;
  }

  /** The first megabyte, or less. */
  public byte[] head() {
    return head.bytes();
  }

  public long linesInHead() {
    return FirstBytes.lines(head());
  }

  /** Whether the bytes start with this signature, which has one char for each byte. */
  public boolean startsWith(String magic) {
    return new String(head(), 0, Math.min(magic.length(), head().length), ISO_8859_1).equals(magic);
  }

  public boolean isAllInHead() {
    return head.complete();
  }

  /** Whether this is a slow pipe, whose end must not be waited for. */
  public boolean isLive() {
    return head.live();
  }

  public boolean isWorkbook() {
    return workbook;
  }

  public Path file() {
    return file;
  }

  /** The path as the user gave it, or "standard input". */
  public String name() {
    return name;
  }

  /** The name of the unpacked file, without a directory. */
  public String contentName() {
    return contentName;
  }

  public InputException refusal(String cause) {
    return new InputException(name + ": " + cause);
  }

  /** The final value of {@link #bytesRead}, or -1 for a pipe. */
  public long size() {
    return size;
  }

  public long bytesRead() {
    return progress.getAsLong();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(resources.toArray(Closeable[]::new));
    resources.clear();
    head = FirstBytes.NONE;
  }
}
