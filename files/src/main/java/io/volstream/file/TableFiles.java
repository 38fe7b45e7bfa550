package io.volstream.file;

import io.volstream.calendar.Calendar;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.file.cell.Row;
import io.volstream.file.layout.Column;
import io.volstream.file.layout.DatedTable;
import io.volstream.file.source.ColumnChoice;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputBytes;
import io.volstream.file.source.InputException;
import io.volstream.file.source.ReadOptions;
import io.volstream.file.table.Tables;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
