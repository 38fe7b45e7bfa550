package io.volstream.cli.dashboard;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.volstream.page.PageData;
import io.volstream.position.Position;
import io.volstream.row.ContributionsRow;
import io.volstream.row.ContributionsRow.Share;
import io.volstream.row.ForecastRow;
import io.volstream.settings.Times;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each basket's members, by its newest contributions or else by the settings. For any thread. */
final class LiveBooks {
  private static final int MOST_LISTED = 200;

  /** A record with its Kafka timestamp. */
  private record Written(ContributionsRow row, long time) {}

  private final Map<String, Written> contributions = new ConcurrentHashMap<>();
  private volatile List<Position> declared = List.of();

  void declare(List<Position> holdings) {
    declared = holdings;
  }

  /**
   * After the topic has got more partitions, the records in a basket's old one may be read last.
   */
  void add(ContributionsRow row, long written) {
    contributions.merge(
        row.key(),
        new Written(row, written),
        (known, next) -> next.time < known.time ? known : next);
  }

  @Nullable ContributionsRow contributions(String basket) {
    Written newest = contributions.get(basket);
    return newest == null ? null : newest.row;
  }

  private List<Share> members(String basket) {
    ContributionsRow row = contributions(basket);
    if (row != null) {
      return row.members();
    }
    return declared.stream()
        .filter(each -> each.basket().equals(basket))
        .map(
            each ->
                new Share(
                    each.key(),
                    requireNonNull(each.holding()).size(),
                    Double.NaN,
                    Double.NaN,
                    Double.NaN))
        .toList();
  }

  /**
   * Adds the members, if the forecast is a basket's: those that it goes on without, and then the
   * largest risks. A forecast only counts the former, who are those that are furthest behind it.
   *
   * @param lastSample gives a key's newest time, or {@link LiveKey#NEVER}
   */
  void write(
      ForecastRow basket,
      ToLongFunction<String> lastSample,
      LiveCalendar calendar,
      ObjectNode node) {
    List<Share> members = members(basket.key());
    Map<String, Long> times =
        members.stream()
            .map(Share::key)
            .distinct()
            .collect(Collectors.toMap(key -> key, lastSample::applyAsLong));
    ToLongFunction<Share> timeOf = member -> requireNonNull(times.get(member.key()));
    long count = (long) Math.max(0, basket.extras().get(ForecastRow.MISSING, 0));
    Set<Share> missing =
        members.stream()
            .filter(member -> member.amount() != 0 && timeOf.applyAsLong(member) < basket.time())
            .sorted(Comparator.comparingLong(timeOf))
            .limit(count)
            .collect(Collectors.toSet());
    double volatility = members.stream().mapToDouble(Share::volatility).sum();
    ArrayNode rows =
        node.put("missing", count).put("memberCount", members.size()).putArray("members");
    for (Share member :
        members.stream()
            .sorted(
                Comparator.<Share, Boolean>comparing(each -> !missing.contains(each))
                    .thenComparingDouble(each -> -Math.abs(each.volatility())))
            .limit(MOST_LISTED)
            .toList()) {
      long time = timeOf.applyAsLong(member);
      ObjectNode row =
          rows.addObject()
              .put("key", Board.bounded(member.key()))
              .put("amount", PageData.rounded(member.amount(), PageData.DIGITS))
              .put("share", PageData.rounded(member.volatility() / volatility, PageData.DIGITS))
              .put("correlation", PageData.rounded(member.correlation(), PageData.DIGITS))
              .put("hedge", PageData.rounded(member.hedge(), PageData.DIGITS))
              .put("missing", missing.contains(member))
              .put("time", time == LiveKey.NEVER ? null : Times.format(time));
      calendar.writeNext(member.key(), basket.time(), row);
    }
  }
}
