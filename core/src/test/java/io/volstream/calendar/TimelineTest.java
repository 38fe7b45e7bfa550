package io.volstream.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimelineTest {
  private record Entry(long time, String name) {}

  @Property(tries = 50, seed = "1")
  void answersAsAPlainSetDoesAfterAnyChanges(@ForAll long seed) {
    Random random = new Random(seed);
    Timeline timeline = new Timeline();
    Set<Entry> expected = new HashSet<>();

    for (int change = 0; change < 200; change++) {
      Entry entry = new Entry(random.nextInt(12), "event" + random.nextInt(4));
      if (random.nextBoolean()) {
        timeline.add(entry.time, entry.name);
        expected.add(entry);
      } else {
        timeline.remove(entry.time, entry.name);
        expected.remove(entry);
      }

      long time = random.nextInt(14) - 1;
      List<String> names = new ArrayList<>();
      timeline.addNamesAt(time, names);
      assertThat(names)
          .containsExactlyInAnyOrderElementsOf(
              expected.stream().filter(each -> each.time == time).map(Entry::name).toList());
      assertThat(timeline.firstAfter(time))
          .isEqualTo(
              expected.stream()
                  .mapToLong(Entry::time)
                  .filter(later -> later > time)
                  .min()
                  .orElse(Long.MAX_VALUE));
    }
  }
}
