package io.volstream.file.format;

import java.io.IOException;
import java.io.Reader;

/** Makes every line end a line feed: files that were joined together have several kinds. */
final class LineFeeds extends Reader {
  private final Reader in;
  private final char tab;
  private boolean afterReturn;

  /**
   * Also replaces each tab by {@code tab}, so that blank-separated text may mix tabs and blanks.
   */
  LineFeeds(Reader in, char tab) {
    this.in = in;
    this.tab = tab;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int end = offset;
    while (end == offset && length > 0) {
      int count = in.read(buffer, offset, length);
      if (count < 0) {
        return -1;
      }
      // Most text needs no change.
      while (!afterReturn && end < offset + count && buffer[end] != '\r' && buffer[end] != '\t') {
        end++;
      }
      for (int i = end; i < offset + count; i++) {
        char c = buffer[i];
        if (c > '\r') {
          buffer[end++] = c;
        } else if (c != '\n' || !afterReturn) {
          buffer[end++] = c == '\r' ? '\n' : c == '\t' ? tab : c;
        }
        afterReturn = c == '\r';
      }
    }
    return end - offset;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
