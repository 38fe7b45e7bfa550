package io.volstream.position;

import io.volstream.settings.SettingException;
import io.volstream.settings.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Every basket's holdings through time. Several threads may ask it, as long as none changes it. */
public final class Positions {
  /** One basket's rows. */
  public static final class Basket {
    /** Each key's holdings, by the times after which they count. */
    public final SortedMap<String, NavigableMap<Long, Holding>> byKey = new TreeMap<>();

    /** The keys that have a row at each time. */
    public final NavigableMap<Long, Set<String>> byTime = new TreeMap<>();

    private boolean money;

    public boolean isMoney() {
      return money;
    }
  }

  private final Map<String, Basket> baskets = new HashMap<>();

  private final Map<String, SortedSet<String>> basketsOfMember = new HashMap<>();

  /**
   * Takes the rows in order.
   *
   * @throws SettingException if one does not go with those before it
   */
  public static Positions of(List<Position> rows) {
    Positions positions = new Positions();
    try {
      rows.forEach(positions::apply);
    } catch (IllegalArgumentException e) {
      throw new SettingException(String.valueOf(e.getMessage()));
    }
    return positions;
  }

  /**
   * Adds a row, or takes one out.
   *
   * @throws IllegalArgumentException if it does not go with the others, which then stay as they are
   */
  public void apply(Position row) {
    Holding holding = row.holding();
    if (holding == null) {
      remove(row);
      return;
    }
    String name = Texts.oneLine(row.basket(), 100);
    if (baskets.containsKey(row.key())
        || isMember(row.basket())
        || row.basket().equals(row.key())) {
      throw new IllegalArgumentException(
          "with '%s' in the basket '%s', a basket would be a member, but members must be keys of the input"
              .formatted(Texts.oneLine(row.key(), 100), name));
    }
    Basket basket = baskets.computeIfAbsent(row.basket(), any -> new Basket());
    if (!basket.byKey.isEmpty() && basket.money != holding.isMoney()) {
      throw new IllegalArgumentException(
          "the basket '" + name + "' cannot have both weights and amounts or quantities");
    }
    basket.money = holding.isMoney();
    basket.byKey.computeIfAbsent(row.key(), any -> new TreeMap<>()).put(row.time(), holding);
    basket.byTime.computeIfAbsent(row.time(), any -> new TreeSet<>()).add(row.key());
    basketsOfMember.computeIfAbsent(row.key(), any -> new TreeSet<>()).add(row.basket());
  }

  private void remove(Position row) {
    Basket basket = baskets.get(row.basket());
    NavigableMap<Long, Holding> own = basket == null ? null : basket.byKey.get(row.key());
    if (basket == null || own == null || own.remove(row.time()) == null) {
      return;
    }
    basket.byTime.computeIfPresent(
        row.time(), (time, keys) -> keys.remove(row.key()) && keys.isEmpty() ? null : keys);
    if (own.isEmpty()) {
      basket.byKey.remove(row.key());
      basketsOfMember.computeIfPresent(
          row.key(), (key, names) -> names.remove(row.basket()) && names.isEmpty() ? null : names);
    }
    if (basket.byKey.isEmpty()) {
      baskets.remove(row.basket());
    }
  }

  public SortedSet<String> names() {
    return new TreeSet<>(baskets.keySet());
  }

  public @Nullable Basket basket(String name) {
    return baskets.get(name);
  }

  public boolean isMember(String key) {
    return basketsOfMember.containsKey(key);
  }

  /** The first of a member's baskets by name, or empty. */
  public String firstBasketOf(String key) {
    SortedSet<String> names = basketsOfMember.get(key);
    return names == null ? "" : names.first();
  }
}
