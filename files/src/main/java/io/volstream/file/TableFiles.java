package io.volstream.file;

import io.volstream.calendar.Calendar;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.engine.Schedule;
import io.volstream.file.cell.Row;
import io.volstream.file.cell.Table;
import io.volstream.file.layout.Column;
import io.volstream.file.layout.DatedTable;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.table.Tables;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.position.Position;
import io.volstream.position.Positions;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Reads the small tables that stand beside the samples, in any format that those may have. */
public final class TableFiles {
  private TableFiles() {}

  /** The rows of {@code events.file}, or none. */
  public static List<ScheduledEvent> events(Settings settings) {
    return ofSetting(settings, Calendar.FILE, TableFiles::events);
  }

  public static List<ScheduledEvent> events(Path file, Settings settings) throws IOException {
    return read(file, settings, TableFiles::eventsOf);
  }

  public static List<ScheduledEvent> events(Table table, Settings settings) throws IOException {
    return eventsOf(new DatedTable(table, FileSettings.from(settings)));
  }

  private static List<ScheduledEvent> eventsOf(DatedTable table) throws IOException {
    Column key = table.take(ScheduledEvent.KEY_COLUMN);
    Column name = table.take(ScheduledEvent.NAME_COLUMN);
    Column cancelled = table.take(ScheduledEvent.CANCELLED_COLUMN);
    if (key == null && name == null && !table.otherTexts().isEmpty()) {
      throw table.refusal(
          "it is not clear what "
              + table.otherTexts()
              + " holds; name the column of keys key, and that of the events' names event");
    }
    return table.read(
        (time, row) ->
            new ScheduledEvent(
                time,
                text(row, key, ScheduledEvent.EVERY_KEY),
                text(row, name, ""),
                ScheduledEvent.isCancelled(text(row, cancelled, ""))));
  }

  /** The calendar and the holdings that the settings and their files give. */
  public static Schedule schedule(Settings settings) {
    return Schedule.of(events(settings), positions(settings));
  }

  /** The holdings of the settings themselves, and then the rows of {@code positions.file}. */
  public static List<Position> positions(Settings settings) {
    List<Position> rows = new ArrayList<>(BasketSettings.holdings(settings));
    rows.addAll(ofSetting(settings, BasketSettings.FILE, TableFiles::positions));
    BasketSettings.check(settings, rows);
    return rows;
  }

  public static List<Position> positions(Path file, Settings settings) throws IOException {
    return read(file, settings, TableFiles::positionsOf);
  }

  public static List<Position> positions(Table table, Settings settings) throws IOException {
    return positionsOf(new DatedTable(table, FileSettings.from(settings)));
  }

  private static List<Position> positionsOf(DatedTable table) throws IOException {
    Column basket = table.take(Pattern.compile("(?i)basket|book|portfolio"));
    Column key = table.take(ScheduledEvent.KEY_COLUMN);
    Column quantity = table.take(Pattern.compile("(?i)quantity|qty|shares"));
    Column amount = table.take(Pattern.compile("(?i)amount"));
    Column weight = table.take(Pattern.compile("(?i)weight"));
    if (basket == null || key == null || (quantity == null && amount == null && weight == null)) {
      throw table.refusal(
          "positions need the columns time, basket and key, and one of quantity, amount and weight");
    }
    Positions checked = new Positions();
    Set<List<Object>> seen = new HashSet<>();
    return table.read(
        (time, row) -> {
          Position position =
              Position.of(
                  time,
                  text(row, basket, ""),
                  text(row, key, ""),
                  table.number(row, quantity),
                  table.number(row, amount),
                  table.number(row, weight));
          if (!seen.add(List.of(time, position.basket(), position.key()))) {
            throw new IllegalArgumentException(
                "an earlier row has the same time, basket and key; a row sets a holding, so add the two up");
          }
          checked.apply(position);
          return position;
        });
  }

  private static String text(Row row, @Nullable Column column, String otherwise) {
    return column == null ? otherwise : row.cell(column.index).text();
  }

  private static <T> List<T> read(
      Path file, Settings settings, IOFunction<DatedTable, List<T>> reader) throws IOException {
    FileSettings format = FileSettings.from(settings);
    try (InputBytes bytes = new InputBytes(file)) {
      bytes.open();
      return reader.apply(
          new DatedTable(
              Tables.table(bytes, new ReadOptions(ColumnChoice.NONE, format, null)), format));
    }
  }

  private static <T> List<T> ofSetting(
      Settings settings,
      Setting<Optional<Path>> setting,
      IOBiFunction<Path, Settings, List<T>> reader) {
    Path path = settings.get(setting).orElse(null);
    try {
      // As an absolute path, "-" is a file and not standard input.
      return path == null ? List.of() : reader.apply(path.toAbsolutePath(), settings);
    } catch (NoSuchFileException e) {
      throw new SettingException(setting.name() + ": " + path + " does not exist");
    } catch (IOException e) {
      throw new SettingException(setting.name() + ": " + path + " cannot be read (" + e + ")");
    } catch (InputException e) {
      throw new SettingException(setting.name() + ": " + e.getMessage());
    }
  }
}
