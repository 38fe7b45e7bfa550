package io.volstream.file.layout;

import io.volstream.pipeline.sample.InputKind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The columns of values: one, or one for each key.
 *
 * @param imag null if there is none
 * @param kind what the names or a bar say that the values are, if they do
 * @param bars the bar that a column closes, adjusted or not
 */
public record Values(
    List<Column> columns, @Nullable Column imag, @Nullable InputKind kind, Map<Column, Bar> bars) {
  /** The bar, if the values are its close and no name says so. */
  public Optional<Bar> unnamedBar() {
    return Optional.ofNullable(bars.get(columns.get(0)))
        .filter(bar -> bar.evidence() != Bar.Evidence.NAMES && columns.equals(List.of(bar.close())))
        .filter(bar -> !bar.close().name.isPrice());
  }

  /** Whether the header, and not a column or the settings, gives the keys. */
  public boolean areKeys() {
    return columns.size() > 1 || !columns.get(0).heading.label().isEmpty();
  }
}
