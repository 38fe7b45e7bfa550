package io.volstream.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.volstream.calendar.ScheduledEvent;
import io.volstream.file.source.FileSettings;
import io.volstream.file.source.InputException;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFilesTest {
  private static final long MAY_DAY = Times.parse("2024-05-01");

  @TempDir Path directory;

  private List<ScheduledEvent> events(String text, String... settings) throws IOException {
    Map<String, String> values = new HashMap<>();
    Stream.of(settings).forEach(pair -> values.put(pair.split("=")[0], pair.split("=")[1]));
    return TableFiles.events(
        Files.writeString(directory.resolve("table.csv"), text),
        Settings.of(values, FileSettings.DECLARED, List.of()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "symbol,report_date\nAAPL,2024-05-01\n",
        "\uFEFFDate;Ticker\r\n1 May 2024;AAPL\r\n\r\n",
        "# From the company\nEarnings dates\ntime\tkey\tnote\n20240501\tAAPL\tafter the close\n",
        "key, time, event, cancelled\nAAPL, 1714521600, , false\n",
        "[{\"time\": \"2024-05-01T00:00:00Z\", \"key\": \"AAPL\"}]"
      })
  void calendarIsReadAsItWasSaved(String text) throws IOException {
    assertThat(events(text)).containsExactly(new ScheduledEvent(MAY_DAY, "AAPL", "event", false));
  }

  @Test
  void calendarWithoutKeysIsForEveryKeyAndFollowsTheFilesZone() throws IOException {
    assertThat(events("date,time,event\n2024-04-30,20:00,FOMC\n", "file.zone=America/New_York"))
        .containsExactly(new ScheduledEvent(MAY_DAY, "*", "FOMC", false));
    assertThat(events("time,key\n")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,key/2024-05-01,A/2024-05-02,A/soon,B | line 4: the time is 'soon'",
        "time,key/2024-05-01,A/2024-05-02, | line 3: the event's key is empty",
        "time,key,cancelled/2024-05-01,A,maybe | line 2: cancelled is 'maybe'",
        "firm,date/A,2024-05-01 | name the column of keys key",
        "symbol,fiscalDateEnding,reportedDate/A,2024-03-31,2024-05-01 | all hold dates",
        "2024-05-01,A | names its columns"
      })
  void unclearCalendarIsRefusedWithTheCause(String rows, String cause) {
    assertThatThrownBy(() -> events(rows.replace('/', '\n') + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
