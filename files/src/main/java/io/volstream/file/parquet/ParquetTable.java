package io.volstream.file.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import io.volstream.settings.Texts;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file as rows of text. The fields of a struct count as the row's own, and a pandas index
 * comes first, as it would in CSV. Memory holds one page of each column.
 */
public final class ParquetTable implements Table {
  public static final String MAGIC = "PAR1";

  /** The file ends with its footer's length and the magic word again. */
  private static final int TAIL = Integer.BYTES + MAGIC.length();

  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

  /** A column, its place in each row group, and what gives its cells. */
  private record Field(
      String name, ColumnDescriptor column, int place, Function<ColumnReader, String> text) {}

  private final InputBytes bytes;
  private final FileChannel file;
  private final List<BlockMetaData> groups;
  private final List<Field> fields = new ArrayList<>();
  private final List<Row> header = new ArrayList<>();

  public ParquetTable(InputBytes bytes) throws IOException {
    this.bytes = bytes;
    file = bytes.asChannel();
    try {
      ParquetMetadata footer = footer();
      groups = footer.getBlocks().stream().filter(group -> group.getRowCount() > 0).toList();
      findFields(
          footer.getFileMetaData().getSchema().getColumns(),
          new PandasNotes(footer.getFileMetaData().getKeyValueMetaData()));
      footer.getBlocks().forEach(this::check);
    } catch (IOException | RuntimeException e) {
      throw damaged("in its footer", e);
    }
  }

  private ParquetMetadata footer() throws IOException {
    long end = file.size() - TAIL;
    ByteBuffer tail = ByteBuffer.allocate(TAIL).order(ByteOrder.LITTLE_ENDIAN);
    IOUtils.readFully(file.position(Math.max(0, end)), tail.limit(end < 0 ? 0 : TAIL));
    if (!new String(tail.array(), ISO_8859_1).endsWith(MAGIC)) {
      throw bytes.refusal(
          "the Parquet file has no footer: it is cut short, or is still being written");
    }
    int length = tail.getInt(0);
    if (length <= 0 || length > end) {
      throw new IOException("its length is not within the file");
    }
    FileMetaData stored =
        Util.readFileMetaData(
            new BufferedInputStream(Channels.newInputStream(file.position(end - length))));
    long rows = stored.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
    if (rows != stored.getNum_rows()) {
      throw new IOException(
          "it counts %d rows, but its row groups %d".formatted(stored.getNum_rows(), rows));
    }
    return new ParquetMetadataConverter().fromParquetMetadata(stored);
  }

  private void findFields(List<ColumnDescriptor> columns, PandasNotes pandas) {
    CellTexts texts = new CellTexts();
    for (ColumnDescriptor column : columns) {
      String[] path = column.getPath();
      String name = path[column.getMaxRepetitionLevel() > 0 ? 0 : path.length - 1];
      fields.add(
          new Field(
              name, column, fields.size(), texts.of(column.getPrimitiveType(), pandas.type(name))));
    }
    fields.sort(Comparator.comparing(field -> !pandas.isIndex(field.name)));
    IntStream.range(0, pandas.levels())
        .forEach(
            level ->
                header.add(
                    new Row(
                        0, fields.stream().map(field -> pandas.name(field.name, level)).toList())));
  }

  private void check(BlockMetaData group) {
    for (Field field : fields) {
      ColumnChunkMetaData chunk = group.getColumns().get(field.place);
      if (PageCodecs.NOT_READ.contains(chunk.getCodec())) {
        throw bytes.refusal(
            "the Parquet file is compressed with Hadoop's "
                + chunk.getCodec()
                + ", which is not read; save it with Snappy or Zstandard");
      }
      if (!Arrays.equals(chunk.getPath().toArray(), field.column.getPath())
          || (isFlat(field) && chunk.getValueCount() != group.getRowCount())) {
        throw new IllegalStateException(
            "the column " + Words.quoted(field.name) + " does not fit its row group");
      }
    }
  }

  private static boolean isFlat(Field field) {
    return field.column.getMaxRepetitionLevel() == 0;
  }

  /** The library reports damage with many kinds of exception. */
  private InputException damaged(String place, Exception cause) {
    Throwable root = ExceptionUtils.getRootCause(cause);
    return cause instanceof InputException refusal
        ? refusal
        : bytes.refusal(
            "the Parquet file is damaged %s (%s)"
                .formatted(
                    place,
                    Texts.oneLine(
                        Objects.requireNonNullElse(
                            root.getMessage(), root.getClass().getSimpleName()),
                        150)));
  }

  @Override
  public InputBytes bytes() {
    return bytes;
  }

  @Override
  public String describe() {
    return "Parquet";
  }

  @Override
  public String unit() {
    return "row";
  }

  @Override
  public String place(Row row) {
    return row.line() == 0 ? bytes.name() : Table.super.place(row);
  }

  @Override
  public int headerRows() {
    return header.size();
  }

  @Override
  public Rows head() {
    return all();
  }

  @Override
  public Rows all() {
    Pass pass = new Pass();
    double rows = (double) groups.stream().mapToLong(BlockMetaData::getRowCount).sum();
    bytes.measureBy(() -> (double) pass.row / rows);
    return pass;
  }

  private final class Pass implements Rows {
    private final Iterator<Row> names = header.iterator();
    private final Iterator<BlockMetaData> later = groups.iterator();
    private final @Nullable ColumnReader[] readers = new ColumnReader[fields.size()];
    private @Nullable BlockMetaData group;
    private long row;
    private long lastOfGroup;

    @Override
    public @Nullable Row next() {
      if (names.hasNext()) {
        return names.next();
      }
      while (row < lastOfGroup || later.hasNext()) {
        if (row == lastOfGroup) {
          group = later.next();
          lastOfGroup += group.getRowCount();
          Arrays.fill(readers, null);
        }
        Row next = new Row(++row, Arrays.asList(cells()));
        if (next.filledWidth() > 0) {
          return next;
        }
      }
      return null;
    }

    private String[] cells() {
      String[] cells = new String[readers.length];
      for (int i = 0; i < cells.length; i++) {
        Field field = fields.get(i);
        try {
          cells[i] = isFlat(field) ? cell(field, i) : CellTexts.OTHER;
        } catch (RuntimeException e) {
          throw damaged(
              "in the column " + Words.quoted(field.name) + ", at row " + row + " or soon after",
              e);
        }
      }
      return cells;
    }

    private String cell(Field field, int index) {
      ColumnReader reader = readers[index];
      if (reader == null) {
        ColumnChunkMetaData chunk = Objects.requireNonNull(group).getColumns().get(field.place);
        reader = new ColumnReaderImpl(field.column, new ChunkPages(file, chunk), UNUSED, null);
        readers[index] = reader;
      } else {
        reader.consume();
      }
      return reader.getCurrentDefinitionLevel() < field.column.getMaxDefinitionLevel()
          ? ""
          : field.text.apply(reader);
    }
  }
}
