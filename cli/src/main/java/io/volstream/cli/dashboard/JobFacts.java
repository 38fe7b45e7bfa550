package io.volstream.cli.dashboard;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.configuration.TopicSettings;
import io.volstream.file.source.FileSettings;
import io.volstream.page.Clock;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.sample.SessionHours;
import io.volstream.record.OutputKind;
import io.volstream.settings.Setting;
import io.volstream.settings.Settings;
import io.volstream.settings.Times;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.Set;

/** What the page takes from the job's settings: the topics that are off, and a key's clock. */
final class JobFacts {
  private static final long FIRST = Times.parse("1950-01-01");
  private static final long LAST = Times.parse("2100-01-01");

  private final KeySettings keys;
  private final ZoneId fileZone;
  private final Set<OutputKind> off = EnumSet.allOf(OutputKind.class);

  JobFacts(Settings settings) {
    keys = KeySettings.from(settings);
    fileZone = settings.get(FileSettings.ZONE);
    off.removeAll(TopicSettings.from(settings).outputs().keySet());
  }

  void write(String key, ObjectNode state) {
    ArrayNode topics = state.putArray("off");
    off.forEach(kind -> topics.add(Setting.word(kind)));
    ZoneId market = keys.of(key).get(SessionHours.ZONE);
    Clock written = Clock.of(fileZone, FIRST, LAST);
    state.set(
        "clocks",
        Clock.pair(written, Clock.isUtc(market) ? written : Clock.of(market, FIRST, LAST)));
  }
}
