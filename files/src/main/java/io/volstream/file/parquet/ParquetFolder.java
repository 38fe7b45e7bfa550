package io.volstream.file.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.volstream.file.cell.Cell;
import io.volstream.file.cell.Heading;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Rows;
import io.volstream.file.cell.Table;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.Words;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The Parquet files in and below a folder, as one table, in the order of their first times. A
 * folder named {@code symbol=IBM} adds a column, and so does each file's name.
 */
public final class ParquetFolder extends Table {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** A file, and the cells that its path adds to each row. */
  private record Part(Path file, List<Heading> headings, Map<String, Cell> added, long firstTime) {}

  private final List<Part> parts = new ArrayList<>();
  private final List<Heading> headings;

  public ParquetFolder(InputBytes bytes) throws IOException {
    super(bytes, "row");
    try (Stream<Path> all = Files.walk(bytes.file(), FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String path = FilenameUtils.separatorsToUnix(bytes.file().relativize(file).toString());
        // Writers keep their checksums and markers under such names.
        if (!path.matches("(.*/)?[._][^/=]*(/.*)?")) {
          parts.add(part(file, path));
        }
      }
    }
    if (parts.isEmpty()) {
      throw bytes.refusal("this is a directory, and it holds no Parquet files");
    }
    // With their numbers padded, part-2 comes before part-10.
    parts.sort(
        Comparator.comparingLong(Part::firstTime)
            .thenComparing(
                part ->
                    DIGITS
                        .matcher(part.file.toString())
                        .replaceAll(number -> StringUtils.leftPad(number.group(), 20, '0'))));
    headings = parts.get(0).headings;
    for (Part part : parts) {
      if (!Set.copyOf(part.headings).equals(Set.copyOf(headings))) {
        throw new InputException(part.file + " has other columns than " + parts.get(0).file);
      }
    }
  }

  private static Part part(Path file, String path) throws IOException {
    Map<String, Cell> added = new LinkedHashMap<>();
    for (String folder : FilenameUtils.getPath(path).split("/", -1)) {
      String[] pair =
          URLDecoder.decode(
                  folder.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8)
              .split("=", 2);
      if (pair.length == 2) {
        added.put(
            pair[0],
            pair[1].equals("__HIVE_DEFAULT_PARTITION__")
                ? Cell.Text.EMPTY
                : new Cell.Text(pair[1]));
      }
    }
    added.putIfAbsent("file", new Cell.Text(FilenameUtils.removeExtension(path)));
    try (InputBytes bytes = new InputBytes(file)) {
      ParquetTable table = open(bytes);
      List<Heading> headings = new ArrayList<>(table.headings());
      headings.forEach(own -> added.remove(own.path()));
      added.keySet().forEach(name -> headings.add(new Heading(name, name, "", true)));
      long firstTime =
          table.all().take(1).stream()
              .flatMap(row -> row.cells().stream())
              .filter(cell -> cell instanceof Cell.Time && cell.type() == Cell.Type.DATE)
              .mapToLong(cell -> ((Cell.Time) cell).micros())
              .findFirst()
              .orElse(0);
      return new Part(file, headings, added, firstTime);
    }
  }

  private static ParquetTable open(InputBytes bytes) throws IOException {
    bytes.open();
    if (!bytes.startsWith(ParquetTable.MAGIC)) {
      throw bytes.refusal(
          "a directory is read only if all its files are Parquet, and this one is not");
    }
    return new ParquetTable(bytes);
  }

  @Override
  public String describe() {
    return Words.count(parts.size(), "Parquet file");
  }

  @Override
  public List<Heading> headings() {
    return headings;
  }

  @Override
  public Rows all() {
    return new Pass();
  }

  /** Rows are counted across the files. */
  private final class Pass implements Rows {
    private final Iterator<Part> later = parts.iterator();
    private Rows rows = () -> null;
    private long count;

    @Override
    public @Nullable Row next() throws IOException {
      Row row;
      while ((row = rows.next()) == null && later.hasNext()) {
        rows = rows(later.next());
      }
      return row;
    }

    private Rows rows(Part part) throws IOException {
      InputBytes file = bytes.closeLater(new InputBytes(part.file));
      Rows own = open(file).all();
      int[] places = headings.stream().mapToInt(part.headings::indexOf).toArray();
      return () -> {
        Row row = own.next();
        if (row == null) {
          file.close();
          return null;
        }
        List<Cell> cells = new ArrayList<>(row.cells());
        cells.addAll(part.added.values());
        return new Row(++count, IntStream.of(places).mapToObj(cells::get).toList());
      };
    }
  }
}
