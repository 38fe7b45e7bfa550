package io.volstream.file.parquet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column in one row group, read when they are needed. The library's file reader
 * would hold the whole group in memory, and a writer may put a whole file into one.
 */
final class ChunkPages implements PageReader {
  /** A page's header, and its bytes as they are stored. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Stored(PageHeader header, byte[] bytes) {}

  private final FileChannel file;
  private final ColumnChunkMetaData chunk;
  private long position;
  private long values;
  private @Nullable Stored ahead;

  ChunkPages(FileChannel file, ColumnChunkMetaData chunk) {
    this.file = file;
    this.chunk = chunk;
    position = chunk.getStartingPos();
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getValueCount();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      Stored first = next();
      if (!first.header.isSetDictionary_page_header()) {
        ahead = first;
        return null;
      }
      DictionaryPageHeader header = first.header.getDictionary_page_header();
      // The library makes room for as many values as the header says.
      require(
          header.getNum_values() <= first.header.getUncompressed_page_size(),
          "a dictionary is too short for its values");
      return new DictionaryPage(
          unpack(first, chunk.getCodec(), 0),
          header.getNum_values(),
          encoding(header.getEncoding()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      Stored page = ahead == null ? next() : ahead;
      ahead = null;
      DataPage data =
          page.header.isSetData_page_header_v2() ? secondVersion(page) : firstVersion(page);
      values += data.getValueCount();
      require(
          values < chunk.getValueCount()
              || (values == chunk.getValueCount()
                  && position == chunk.getStartingPos() + chunk.getTotalSize()),
          "the pages hold more rows than the footer says");
      return data;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage firstVersion(Stored page) throws IOException {
    require(page.header.isSetData_page_header(), "a page holds no values");
    DataPageHeader header = page.header.getData_page_header();
    return new DataPageV1(
        unpack(page, chunk.getCodec(), 0),
        header.getNum_values(),
        page.header.getUncompressed_page_size(),
        null,
        encoding(header.getRepetition_level_encoding()),
        encoding(header.getDefinition_level_encoding()),
        encoding(header.getEncoding()));
  }

  /** Here the levels, which tell the nulls, come first and are never compressed. */
  private DataPage secondVersion(Stored page) throws IOException {
    DataPageHeaderV2 header = page.header.getData_page_header_v2();
    int repetitions = header.getRepetition_levels_byte_length();
    int definitions = header.getDefinition_levels_byte_length();
    CompressionCodecName codec =
        header.isIs_compressed() ? chunk.getCodec() : CompressionCodecName.UNCOMPRESSED;
    return DataPageV2.uncompressed(
        header.getNum_rows(),
        header.getNum_nulls(),
        header.getNum_values(),
        BytesInput.from(page.bytes, 0, repetitions),
        BytesInput.from(page.bytes, repetitions, definitions),
        encoding(header.getEncoding()),
        unpack(page, codec, repetitions + definitions),
        null);
  }

  private static BytesInput unpack(Stored page, CompressionCodecName codec, int start)
      throws IOException {
    return PageCodecs.unpack(
        codec, page.bytes, start, page.header.getUncompressed_page_size() - start);
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }

  private Stored next() throws IOException {
    long left = Math.min(file.size(), chunk.getStartingPos() + chunk.getTotalSize()) - position;
    require(left > 0, "the pages end before the rows do");
    BoundedInputStream in =
        BoundedInputStream.builder()
            .setInputStream(
                new BufferedInputStream(Channels.newInputStream(file.position(position))))
            .setMaxCount(left)
            .get();
    PageHeader header = Util.readPageHeader(in);
    require(
        header.getCompressed_page_size() <= in.getRemaining()
            && header.getUncompressed_page_size() <= chunk.getTotalUncompressedSize(),
        "a page is larger than its column");
    byte[] bytes = IOUtils.readFully(in, header.getCompressed_page_size());
    position += in.getCount();
    if (header.isSetCrc()) {
      CRC32 sum = new CRC32();
      sum.update(bytes);
      require((int) sum.getValue() == header.getCrc(), "a page fails its checksum");
    }
    return new Stored(header, bytes);
  }

  private static void require(boolean sound, String fault) throws IOException {
    if (!sound) {
      throw new IOException(fault);
    }
  }
}
