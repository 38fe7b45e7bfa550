package io.volstream.file.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.volstream.file.source.InputBytes;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;

/** Reads a file's footer, and checks the counts of rows that the library takes on trust. */
final class Footer {
  /** The file ends with its footer's length and the magic word again. */
  private static final int TAIL = Integer.BYTES + ParquetTable.MAGIC.length();

  private Footer() {}

  static ParquetMetadata read(FileChannel file, InputBytes bytes) throws IOException {
    long end = file.size() - TAIL;
    if (end < 0
        || !new String(from(file, end).readNBytes(TAIL), ISO_8859_1).endsWith(ParquetTable.MAGIC)) {
      throw bytes.refusal(
          "the Parquet file has no footer: it is cut short, or is still being written");
    }
    int length = BytesUtils.readIntLittleEndian(from(file, end));
    require(length > 0 && length <= end, "its length is not within the file");
    FileMetaData stored = Util.readFileMetaData(from(file, end - length));
    long rows = stored.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
    require(rows == stored.getNum_rows(), "its row groups do not add up to its count of rows");
    return new ParquetMetadataConverter().fromParquetMetadata(stored);
  }

  /** Holds the footer's rows of one column in one row group to the pages' own counts. */
  static void check(FileChannel file, ColumnChunkMetaData chunk, long rows) throws IOException {
    long values = 0;
    // A chunk without rows may have no pages, and then no place.
    for (long at = 0; chunk.getStartingPos() > 0 && at < chunk.getTotalSize(); ) {
      BoundedInputStream in =
          BoundedInputStream.builder()
              .setInputStream(from(file, chunk.getStartingPos() + at))
              .get();
      PageHeader page = Util.readPageHeader(in);
      at += in.getCount() + Integer.toUnsignedLong(page.compressed_page_size);
      require(
          page.uncompressed_page_size <= chunk.getTotalUncompressedSize(),
          "a page is larger than its column");
      values += page.isSetData_page_header() ? page.data_page_header.num_values : 0;
      values += page.isSetData_page_header_v2() ? page.data_page_header_v2.num_values : 0;
    }
    require(
        values == rows, "its pages hold %d rows, but the footer says %d".formatted(values, rows));
  }

  private static InputStream from(FileChannel file, long position) throws IOException {
    return new BufferedInputStream(Channels.newInputStream(file.position(position)));
  }

  private static void require(boolean sound, String fault) throws IOException {
    if (!sound) {
      throw new IOException(fault);
    }
  }
}
