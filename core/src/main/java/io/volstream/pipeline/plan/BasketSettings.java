package io.volstream.pipeline.plan;

import static java.util.Objects.requireNonNull;

import io.volstream.model.ModelSettings;
import io.volstream.model.garch.measure.MeasureSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SamplingSettings;
import io.volstream.position.Holding;
import io.volstream.position.Position;
import io.volstream.position.Positions;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The settings of baskets: their holdings, where further ones come from, and their contributions.
 */
public final class BasketSettings {
  public static final String PREFIX = "baskets.";

  private static final String AUTO = "auto";

  private static final Map<String, Holding.Unit> UNITS =
      Map.of(
          "weights",
          Holding.Unit.WEIGHT,
          "amounts",
          Holding.Unit.AMOUNT,
          "quantities",
          Holding.Unit.QUANTITY);
  private static final Pattern HOLDING =
      Pattern.compile("(.*?)\\.(weights|amounts|quantities)\\.(.*)", Pattern.DOTALL);

  private static final Setting<Double> WEIGHT =
      holding(
          "weights",
          "The share of a key in the value of the [basket](baskets.md) `NAME`. With `0` it is no member.");

  public static final Setting<Optional<Path>> FILE =
      Setting.text(
              "positions.file", "none", "A table of [holdings that change](baskets.md#positions).")
          .map(Path::of)
          .or("none");

  /** The job declares these two as topics. The engine asks only whether they are on. */
  public static final Setting<String> POSITIONS_TOPIC =
      Setting.text("topics.positions", "none", "Holdings that change while the job runs.");

  public static final Setting<String> CONTRIBUTIONS_TOPIC =
      Setting.text(
          "topics.contributions",
          AUTO,
          "Each member's share of its basket's risk. `auto` is `volstream.contributions`, for baskets in money only.");

  public static final Setting<Integer> EVERY =
      Setting.integer(
          "contributions.every",
          1,
          1,
          1_000_000_000,
          "A basket's samples between its records of contributions.");

  public static final List<Setting<?>> DECLARED =
      List.of(
          WEIGHT,
          holding("amounts", "The same in money. The basket's figures are then in money."),
          holding("quantities", "The same in shares."),
          FILE,
          EVERY);

  /** Marks the settings of a basket's engine. No user can give it. */
  static final Setting<Boolean> OF_A_BASKET = Setting.flag("basket", false, "");

  /**
   * The settings that apply to the members alone, since a basket's returns come ready-made and have
   * no extras.
   */
  private static final List<Setting<?>> OF_MEMBERS =
      Setting.all(
          SamplingSettings.DECLARED,
          List.of(
              MeasureSettings.MEASURE,
              ModelSettings.MEAN_COVARIATES,
              ModelSettings.VARIANCE_COVARIATES));

  private BasketSettings() {}

  private static Setting<Double> holding(String unit, String help) {
    return Setting.number(
        PREFIX + "NAME." + unit + ".KEY", "0", "a number, such as 0.25 or -1", any -> true, help);
  }

  /** Whether there are baskets, or may come to be. */
  public static boolean areOn(Settings settings) {
    return !settings.under(PREFIX).isEmpty() || mayChange(settings);
  }

  public static boolean mayChange(Settings settings) {
    return settings.get(FILE).isPresent() || !settings.get(POSITIONS_TOPIC).equals("none");
  }

  public static boolean hasContributions(Settings settings, boolean money) {
    String topic = settings.get(CONTRIBUTIONS_TOPIC);
    return topic.equals(AUTO) ? money : !topic.equals("none");
  }

  /** Whether any basket may have them. */
  public static boolean hasContributions(Settings settings) {
    boolean money =
        mayChange(settings)
            || holdings(settings).stream().anyMatch(row -> row.size(Holding.Unit.WEIGHT) == null);
    return areOn(settings) && hasContributions(settings, money);
  }

  /** The holdings that the settings themselves give. */
  public static List<Position> holdings(Settings settings) {
    List<Position> rows = new ArrayList<>();
    Set<String> names = new TreeSet<>();
    Set<List<String>> held = new HashSet<>();
    settings
        .under(PREFIX)
        .forEach(
            (rest, text) -> {
              Matcher parts = HOLDING.matcher(rest);
              if (!parts.matches()) {
                throw new SettingException(
                    PREFIX + rest,
                    text,
                    "written as "
                        + WEIGHT.name()
                        + ", with one weight for each key; or likewise with amounts or quantities");
              }
              double size =
                  new Setting<>(PREFIX + rest, "", WEIGHT.allowed(), "", WEIGHT.parser())
                      .parse(text);
              names.add(parts.group(1));
              try {
                Position row =
                    new Position(
                        Position.ALWAYS,
                        parts.group(1),
                        parts.group(3),
                        new Holding(requireNonNull(UNITS.get(parts.group(2))), size));
                if (size != 0 && !held.add(List.of(row.basket(), row.key()))) {
                  throw new IllegalArgumentException("the key is held twice");
                } else if (size != 0) {
                  rows.add(row);
                }
              } catch (IllegalArgumentException e) {
                throw new SettingException(
                    "in %s%.100s: %s".formatted(PREFIX, rest, e.getMessage()));
              }
            });
    rows.forEach(row -> names.remove(row.basket()));
    if (!names.isEmpty()) {
      throw new SettingException(
          PREFIX + names.iterator().next() + " needs a member whose holding is not 0");
    }
    return rows;
  }

  /** Refuses holdings that do not go with each other, or with their members' settings. */
  public static void check(Settings settings, List<Position> rows) {
    KeySettings groups = KeySettings.from(settings);
    Positions.of(rows);
    Set<Integer> checked = new HashSet<>();
    for (Position row : rows) {
      try {
        Settings own = groups.of(row.key());
        Holding holding = requireNonNull(row.holding());
        if (!suits(holding.unit(), own.get(EngineSettings.KIND))) {
          throw new SettingException(
              EngineSettings.KIND.name(),
              own.text(EngineSettings.KIND),
              needs(holding.unit()) + " for the member '" + Texts.oneLine(row.key(), 100) + "'");
        }
        if (checked.add(groups.indexOf(row.basket()))) {
          EngineSettings.from(ofEngine(groups.of(row.basket())));
        }
      } catch (SettingException e) {
        throw new SettingException(
            "in " + PREFIX + Texts.oneLine(row.basket(), 100) + ": " + e.getMessage());
      }
    }
  }

  /** Shares need prices or levels, and the other units need returns or prices. */
  public static boolean suits(Holding.Unit unit, InputKind kind) {
    return kind.allows(InputKind.PRICES)
        || kind == (unit == Holding.Unit.QUANTITY ? InputKind.LEVELS : InputKind.RETURNS);
  }

  public static String needs(Holding.Unit unit) {
    return unit == Holding.Unit.QUANTITY
        ? "prices or levels, as quantities need,"
        : "prices or returns";
  }

  /** The settings of a basket's engine, from those that a key of its name would have. */
  public static Settings ofEngine(Settings settings) {
    return settings
        .without(OF_MEMBERS)
        .with(SamplingSettings.KIND, "returns")
        .with(OF_A_BASKET, "true");
  }
}
