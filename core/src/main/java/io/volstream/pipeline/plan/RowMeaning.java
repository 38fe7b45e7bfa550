package io.volstream.pipeline.plan;

import io.volstream.model.RowLayout;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import java.util.List;

/**
 * What a key's stored rows mean. It is stored as its {@link #text}, whose form must stay.
 *
 * @param series the kind of input, and the length of its bars
 * @param extras the columns after the sample's own
 */
public record RowMeaning(String series, List<String> extras) {
  private static final String WITH = " with ";

  /** The bars' length is in microseconds, and 0 without bars. */
  public static RowMeaning of(String kind, long barInterval, RowLayout layout) {
    return new RowMeaning(
        barInterval == 0 ? kind : kind + " in bars of " + barInterval + "us", layout.extras());
  }

  public static RowMeaning parse(String text) {
    String[] parts = text.split(WITH, 2);
    return new RowMeaning(parts[0], parts.length == 1 ? List.of() : List.of(parts[1].split(",")));
  }

  public String text() {
    return extras.isEmpty() ? series : series + WITH + String.join(",", extras);
  }

  /** Whether stored rows can go on with this meaning: they may differ only in optional columns. */
  public boolean canContinue(RowMeaning stored) {
    boolean sameKind = kind().allows(stored.kind()) || stored.kind() == InputKind.AUTO;
    return sameKind && bars().equals(stored.bars()) && covariates().equals(stored.covariates());
  }

  public void requireContinues(RowMeaning stored) {
    if (!canContinue(stored)) {
      throw new SettingException(
          "the stored state holds %s, but the settings ask for %s: restore with the old input.kind, bars.interval and covariates, or start without state"
              .formatted(stored.text(), text()));
    }
  }

  /** The kind that a meaning's text starts with. */
  public static InputKind kindOf(String text) {
    return switch (text.charAt(0)) {
      case 'r' -> InputKind.RETURNS;
      case 'p' -> InputKind.PRICES;
      case 'l' -> InputKind.LEVELS;
      case 'i' -> InputKind.IQ;
      default -> InputKind.AUTO;
    };
  }

  private InputKind kind() {
    return kindOf(series);
  }

  private String bars() {
    return series.substring(Setting.word(kind()).length());
  }

  private List<String> covariates() {
    return new RowLayout(false, extras).covariates();
  }
}
