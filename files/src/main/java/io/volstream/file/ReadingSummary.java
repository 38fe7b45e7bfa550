package io.volstream.file;

import io.volstream.file.output.Numbers;
import io.volstream.file.source.TimeScale;
import io.volstream.file.source.Words;
import io.volstream.row.Input;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The number and range of the samples that were read. */
final class ReadingSummary {
  private static final int MOST_KEYS = 100_000;
  private static final MathContext DIGITS = new MathContext(6);

  private final Set<String> keys = new LinkedHashSet<>();
  private final LongSummaryStatistics times = new LongSummaryStatistics();
  private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
  private long rows;
  private long lastPosition;

  void add(Input sample, long position) {
    if (!keys.contains(sample.key()) && keys.size() < MOST_KEYS) {
      keys.add(sample.key());
    }
    times.accept(sample.time());
    if (Double.isFinite(sample.value())) {
      values.accept(sample.value());
    }
    rows += position == lastPosition ? 0 : 1;
    lastPosition = position;
  }

  String describe(TimeScale scale) {
    return "read %s of %s%s%s, from %s to %s%s"
        .formatted(
            Words.count(times.getCount(), "sample"),
            keys.size() == MOST_KEYS ? "at least " : "",
            keys.size() == 1 ? "the key " + Words.list(keys) : Words.count(keys.size(), "key"),
            rows == times.getCount() ? "" : " in " + Words.count(rows, "row"),
            scale.describe(times.getMin()),
            scale.describe(times.getMax()),
            values.getCount() == 0
                ? ""
                : ", with values from " + brief(values.getMin()) + " to " + brief(values.getMax()));
  }

  private static String brief(double number) {
    return Numbers.format(BigDecimal.valueOf(number).round(DIGITS).doubleValue());
  }

  /** A warning if two keys differ only in case, blanks, Unicode form or a final dot. */
  Optional<String> lookalikes() {
    Map<String, String> byLook = new HashMap<>();
    for (String key : keys) {
      String look =
          Normalizer.normalize(key, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
      String other = byLook.put(look.endsWith(".") ? look : look + ".", key);
      if (other != null) {
        return Optional.of(
            "warning: the keys %s and %s are spelt differently, and so are two series"
                .formatted(Words.quoted(other), Words.quoted(key)));
      }
    }
    return Optional.empty();
  }
}
