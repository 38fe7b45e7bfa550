package io.volstream.file.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.file.source.InputException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.function.IOFunction;

/**
 * Files that take their names only once all are complete, so that a run that fails neither leaves
 * half a result nor destroys an earlier one.
 */
public final class DraftFiles implements Closeable {
  private static final int BUFFER = 1 << 16;

  private record Draft(Path draft, Path target, Closeable output) {}

  private final List<Draft> drafts = new ArrayList<>();
  private final List<Path> superseded = new ArrayList<>();

  /** A writer of UTF-8, which compresses if the name ends in {@code .gz}. */
  public Writer create(Path target) throws IOException {
    return create(
        target, bytes -> new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), BUFFER));
  }

  /** Any output over a file's bytes. It is closed with the other files. */
  public <T extends Closeable> T create(Path target, IOFunction<OutputStream, T> over)
      throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new InputException("cannot write " + target + ": it exists, and is not a plain file");
    }
    Files.createDirectories(target.toAbsolutePath().getParent());
    Path draft = target.resolveSibling(target.getFileName() + ".part");
    OutputStream bytes = Files.newOutputStream(draft);
    draft.toFile().deleteOnExit();
    if (target.toString().endsWith(".gz")) {
      bytes = new GZIPOutputStream(bytes, BUFFER);
    }
    T output = over.apply(new BufferedOutputStream(bytes, BUFFER));
    drafts.add(new Draft(draft, target, output));
    return output;
  }

  /** Makes publishing remove a file of an earlier run, unless one of these takes its place. */
  public void supersede(Path earlier) {
    superseded.add(earlier);
  }

  /** Closes the files, and puts them in place of any that have their names. */
  public void publish() throws IOException {
    for (Draft file : drafts) {
      file.output().close();
    }
    for (Draft file : drafts) {
      Files.move(file.draft(), file.target(), StandardCopyOption.REPLACE_EXISTING);
      superseded.remove(file.target());
    }
    for (Path earlier : superseded) {
      Files.deleteIfExists(earlier);
    }
  }

  /** Removes whatever was not published. */
  @Override
  public void close() throws IOException {
    for (Draft file : drafts) {
      Files.deleteIfExists(file.draft());
    }
    for (Draft file : drafts) {
      file.output().close();
    }
  }
}
