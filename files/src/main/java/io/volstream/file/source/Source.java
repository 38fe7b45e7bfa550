package io.volstream.file.source;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The samples of one format of file. */
public interface Source {
  Outline outline();

  /** The next sample, or null after the last. */
  @Nullable FileSample next() throws IOException;

  /** Lines on what was left out or looks wrong; complete once all is read. */
  List<String> remarks();

  /** Complete once all is read. */
  default WrittenOffsets offsets() {
    return new WrittenOffsets();
  }
}
