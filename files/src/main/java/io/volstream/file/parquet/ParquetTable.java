package io.volstream.file.parquet;

import static java.util.Objects.requireNonNullElse;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import io.volstream.settings.Texts;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/** A Parquet file. A pandas index comes first, as it would in CSV. */
public final class ParquetTable extends Table {
  public static final String MAGIC = "PAR1";
  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

  /** A column, and what gives its cells; null for a list or a map. */
  private record Field(
      Heading heading, ColumnDescriptor column, @Nullable Function<ColumnReader, Cell> cell) {}

  private final FileChannel file;
  private final ParquetMetadata footer;
  private final List<Field> fields = new ArrayList<>();

  public ParquetTable(InputBytes bytes) throws IOException {
    super(bytes, "row");
    file = bytes.closeLater(FileChannel.open(bytes.asFile()));
    try {
      footer = Footer.read(file, bytes);
      findFields(
          footer.getFileMetaData().getSchema().getColumns(),
          new PandasNotes(footer.getFileMetaData().getKeyValueMetaData()));
    } catch (IOException | RuntimeException e) {
      throw damaged("in its footer", e);
    }
    for (BlockMetaData group : footer.getBlocks()) {
      group.getColumns().forEach(chunk -> check(chunk, group.getRowCount()));
    }
  }

  private void findFields(List<ColumnDescriptor> columns, PandasNotes pandas) {
    List<Heading> headings =
        Heading.ofPaths(
            columns.stream()
                .map(each -> isList(each) ? List.of(each.getPath()[0]) : List.of(each.getPath()))
                .toList());
    for (ColumnDescriptor column : columns) {
      Heading own = headings.get(fields.size());
      fields.add(
          new Field(
              pandas.heading(own),
              column,
              isList(column)
                  ? null
                  : ParquetCells.of(column.getPrimitiveType(), pandas.type(own.path()))));
    }
    fields.sort(Comparator.comparing(field -> !pandas.isIndex(field.column.getPath()[0])));
  }

  private static boolean isList(ColumnDescriptor column) {
    return column.getMaxRepetitionLevel() > 0;
  }

  private void check(ColumnChunkMetaData chunk, long rows) {
    try {
      boolean list =
          footer.getFileMetaData().getSchema().getMaxRepetitionLevel(chunk.getPath().toArray()) > 0;
      Footer.check(file, chunk, list ? chunk.getValueCount() : rows);
    } catch (IOException | RuntimeException e) {
      throw damaged("in the column " + Words.quoted(chunk.getPath().toDotString()), e);
    }
  }

  /** The library reports damage with many kinds of exception. */
  private InputException damaged(String place, Exception cause) {
    Throwable root = ExceptionUtils.getRootCause(cause);
    String why =
        Texts.oneLine(requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()), 150);
    if (root instanceof UnsupportedOperationException) {
      return bytes.refusal(
          "the Parquet file needs what is not read ("
              + why
              + "); save it with Snappy or Zstandard");
    }
    return cause instanceof InputException refusal
        ? refusal
        : bytes.refusal("the Parquet file is damaged %s (%s)".formatted(place, why));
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
  public Rows all() throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new PageCodecs())
            .usePageChecksumVerification()
            .withUseHadoopVectoredIo(true)
            .build();
    Pass pass =
        new Pass(
            ParquetFileReader.open(
                new LocalInputFile(bytes.asFile()), footer, options, new MappedFile(file)));
    double rows = (double) pass.groups.getRecordCount();
    bytes.measureBy(() -> (double) pass.row / rows);
    return Rows.of(pass);
  }

  private final class Pass implements Rows {
    private final ParquetFileReader groups;
    private final ColumnReader[] readers = new ColumnReader[fields.size()];
    private long row;
    private long lastOfGroup;

    Pass(ParquetFileReader groups) {
      this.groups = groups;
    }

    @Override
    public @Nullable Row next() {
      try {
        PageReadStore group = row == lastOfGroup ? groups.readNextRowGroup() : null;
        lastOfGroup += group == null ? 0 : group.getRowCount();
        if (row == lastOfGroup) {
          return null;
        }
        Cell[] cells = new Cell[readers.length];
        Arrays.setAll(cells, index -> cell(index, group));
        return new Row(++row, Arrays.asList(cells));
      } catch (IOException | RuntimeException e) {
        throw damaged("at row " + (row + 1) + " or later in its row group", e);
      }
    }

    /** The group is null unless this is its first row. */
    private Cell cell(int index, @Nullable PageReadStore group) {
      Field field = fields.get(index);
      if (field.cell == null) {
        return Cell.Text.OTHER;
      }
      if (group == null) {
        readers[index].consume();
      } else {
        readers[index] =
            new ColumnReaderImpl(field.column, group.getPageReader(field.column), UNUSED, null);
      }
      return readers[index].getCurrentDefinitionLevel() < field.column.getMaxDefinitionLevel()
          ? Cell.Text.EMPTY
          : field.cell.apply(readers[index]);
    }
  }
}
