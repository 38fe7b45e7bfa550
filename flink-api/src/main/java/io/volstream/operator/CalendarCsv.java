package io.volstream.operator;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.volstream.calendar.Calendar;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import io.volstream.settings.Times;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads {@code events.file} for the operator and the SQL function, whose jar has no reader of other
 * tables.
 */
public final class CalendarCsv {
  private static final Pattern TIME_COLUMN = Pattern.compile("(?i).*(date|time).*");

  private CalendarCsv() {}

  /** The list is serializable, since it travels in the job's graph. */
  @SuppressWarnings("NonApiType")
  public static ArrayList<ScheduledEvent> read(Settings settings) {
    ArrayList<ScheduledEvent> events = new ArrayList<>();
    Path file = settings.get(Calendar.FILE).orElse(null);
    if (file == null) {
      return events;
    }
    long line = 1;
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      for (NamedCsvRecord row : rows) {
        line = row.getStartingLineNumber();
        String time =
            cell(row, row.getHeader().contains("time") ? Pattern.compile("time") : TIME_COLUMN)
                .orElseThrow(() -> new IllegalArgumentException("no column is named like a time"));
        Optional<String> key = cell(row, ScheduledEvent.KEY_COLUMN);
        Optional<String> name = cell(row, ScheduledEvent.NAME_COLUMN);
        if (key.isEmpty() && name.isEmpty() && row.getFieldCount() > 1) {
          throw new IllegalArgumentException("no column is named key or event");
        }
        events.add(
            new ScheduledEvent(
                Times.parse(time),
                key.orElse(ScheduledEvent.EVERY_KEY),
                name.orElse(""),
                ScheduledEvent.isCancelled(cell(row, ScheduledEvent.CANCELLED_COLUMN).orElse(""))));
      }
    } catch (IOException e) {
      throw new SettingException("events.file: " + file + " cannot be read (" + e + ")");
    } catch (IllegalArgumentException | DateTimeException | CsvParseException e) {
      throw new SettingException(
          "events.file: %s, line %d: %s. Here a calendar must be comma-separated, with a header and times in ISO 8601"
              .formatted(file, line, Texts.oneLine(String.valueOf(e.getMessage()), 200)));
    }
    return events;
  }

  private static Optional<String> cell(NamedCsvRecord row, Pattern name) {
    List<String> found =
        row.getHeader().stream().filter(each -> name.matcher(each.strip()).matches()).toList();
    if (found.size() > 1) {
      throw new IllegalArgumentException("the columns " + found + " mean the same; keep one");
    }
    return found.stream().findFirst().flatMap(row::findField).map(String::strip);
  }
}
