package io.volstream.file.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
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

/** A Parquet file. A pandas index comes first, as it would in CSV. */
public final class ParquetTable extends Table {
  public static final String MAGIC = "PAR1";

  /** The file ends with its footer's length and the magic word again. */
  private static final int TAIL = Integer.BYTES + MAGIC.length();

  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

  /** A column, its place in each row group, and what gives its cells. */
  private record Field(
      Heading heading, ColumnDescriptor column, int place, Function<ColumnReader, Cell> cell) {}

  private final FileChannel file;
  private final List<BlockMetaData> groups;
  private final List<Field> fields = new ArrayList<>();

  public ParquetTable(InputBytes bytes) throws IOException {
    super(bytes, "row");
    file = bytes.closeLater(FileChannel.open(bytes.asFile()));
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
    List<Heading> headings =
        Heading.ofPaths(
            columns.stream()
                .map(
                    each ->
                        each.getMaxRepetitionLevel() > 0
                            ? List.of(each.getPath()[0])
                            : List.of(each.getPath()))
                .toList());
    for (ColumnDescriptor column : columns) {
      Heading own = headings.get(fields.size());
      fields.add(
          new Field(
              pandas.heading(own),
              column,
              fields.size(),
              ParquetCells.of(column.getPrimitiveType(), pandas.type(own.path()))));
    }
    fields.sort(Comparator.comparing(field -> !pandas.isIndex(field.column.getPath()[0])));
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
            "the column " + Words.quoted(field.heading.path()) + " does not fit its row group");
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
  public String describe() {
    return "Parquet";
  }

  @Override
  public List<Heading> headings() {
    return fields.stream().map(Field::heading).toList();
  }

  @Override
  public Rows all() {
    Pass pass = new Pass();
    double rows = (double) groups.stream().mapToLong(BlockMetaData::getRowCount).sum();
    bytes.measureBy(() -> (double) pass.row / rows);
    return pass;
  }

  private final class Pass implements Rows {
    private final Iterator<BlockMetaData> later = groups.iterator();
    private final @Nullable ColumnReader[] readers = new ColumnReader[fields.size()];
    private @Nullable BlockMetaData group;
    private long row;
    private long lastOfGroup;

    @Override
    public @Nullable Row next() {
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

    private Cell[] cells() {
      Cell[] cells = new Cell[readers.length];
      for (int i = 0; i < cells.length; i++) {
        Field field = fields.get(i);
        try {
          cells[i] = isFlat(field) ? cell(field, i) : Cell.OTHER;
        } catch (RuntimeException e) {
          throw damaged(
              "in the column "
                  + Words.quoted(field.heading.path())
                  + ", at row "
                  + row
                  + " or soon after",
              e);
        }
      }
      return cells;
    }

    private Cell cell(Field field, int index) {
      ColumnReader reader = readers[index];
      if (reader == null) {
        ColumnChunkMetaData chunk = Objects.requireNonNull(group).getColumns().get(field.place);
        reader = new ColumnReaderImpl(field.column, new ChunkPages(file, chunk), UNUSED, null);
        readers[index] = reader;
      } else {
        reader.consume();
      }
      return reader.getCurrentDefinitionLevel() < field.column.getMaxDefinitionLevel()
          ? Cell.EMPTY
          : field.cell.apply(reader);
    }
  }
}
