package io.volstream.file.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** Writes a flat table as Parquet, cell by cell in the order of its columns. For one thread. */
public final class ParquetOutput implements Closeable {
  /** A row group waits in memory until it is whole: 15 MB or less, for 15 columns. */
  private static final int CELLS_IN_GROUP = 2_000_000;

  private final MessageType schema;
  private final List<ColumnDescriptor> columns;
  private final ParquetProperties properties;
  private final ParquetFileWriter file;
  private Group group;
  private int column;
  private boolean closed;

  private final class Group {
    final ColumnChunkPageWriteStore pages =
        ColumnChunkPageWriteStore.builder()
            .withSchema(schema)
            .withCompressorProvider(
                any -> new PageCodecs().getCompressor(CompressionCodecName.SNAPPY))
            .withAllocator(properties.getAllocator())
            .build();
    final ColumnWriteStore store = properties.newColumnWriteStore(schema, pages);
    final ColumnWriter[] writers =
        columns.stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
    int rows;
  }

  /** Closing this closes the stream. */
  public ParquetOutput(OutputStream out, MessageType schema) throws IOException {
    this.schema = schema;
    columns = schema.getColumns();
    // Numbers seldom repeat, so only texts get a dictionary.
    ParquetProperties.Builder choices = ParquetProperties.builder().withDictionaryEncoding(false);
    columns.stream()
        .map(ColumnDescriptor::getPrimitiveType)
        .filter(type -> type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY)
        .forEach(type -> choices.withDictionaryEncoding(type.getName(), true));
    properties = choices.build();
    file =
        new ParquetFileWriter(
            new Destination(out),
            schema,
            ParquetFileWriter.Mode.CREATE,
            Long.MAX_VALUE,
            0,
            null,
            properties);
    file.start();
    group = new Group();
  }

  public ParquetOutput text(String text) {
    group.writers[column].write(Binary.fromString(text), 0, present());
    return this;
  }

  /** Also a time, in microseconds. */
  public ParquetOutput whole(long number) {
    group.writers[column].write(number, 0, present());
    return this;
  }

  public ParquetOutput flag(boolean flag) {
    group.writers[column].write(flag, 0, present());
    return this;
  }

  /** NaN is null, in a column that may have nulls. */
  public ParquetOutput number(double number) {
    ColumnWriter writer = group.writers[column];
    int level = present();
    if (Double.isNaN(number) && level > 0) {
      writer.writeNull(0, 0);
    } else {
      writer.write(number, 0, level);
    }
    return this;
  }

  /** Moves to the next column, and gives the level that marks a value as present in this one. */
  private int present() {
    return columns.get(column++).getMaxDefinitionLevel();
  }

  public void endRow() throws IOException {
    column = 0;
    group.store.endRecord();
    if (++group.rows >= CELLS_IN_GROUP / columns.size()) {
      writeGroup();
    }
  }

  private void writeGroup() throws IOException {
    file.startBlock(group.rows);
    group.store.flush();
    group.pages.flushToFileWriter(file);
    file.endBlock();
    group = new Group();
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (file) {
      if (group.rows > 0) {
        writeGroup();
      }
      file.end(Map.of());
    }
  }

  private record Destination(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      CountingOutputStream counted = new CountingOutputStream(out);
      return new DelegatingPositionOutputStream(counted) {
        @Override
        public long getPos() {
          return counted.getByteCount();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
