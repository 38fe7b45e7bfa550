package io.volstream.file.table;

import io.volstream.engine.sampling.SamplingSettings;
import io.volstream.file.cell.NumberText;
import io.volstream.file.cell.Row;
import io.volstream.file.layout.BarColumns;
import io.volstream.file.layout.Column;
import io.volstream.file.layout.Layout;
import io.volstream.file.layout.Roles;
import io.volstream.file.source.FileSettings.Decimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Passes a vendor's highs and lows on as extras, adjusted as the close is. */
final class Ranges {

  private final List<Optional<BarColumns>> bars;
  private final boolean wanted;
  private final Decimal decimal;

  Ranges(Layout layout, Roles roles, Decimal decimal, boolean wanted) {
    this.bars = BarColumns.closedBy(roles.values(), layout);
    this.wanted = wanted;
    this.decimal = decimal;
  }

  /** The bars whose highs and lows are passed on. */
  List<BarColumns> read() {
    return bars.stream().filter(any -> wanted).flatMap(Optional::stream).toList();
  }

  /** A row's extras with the range of one of its values. A range that has a gap is left out. */
  Map<String, Double> addTo(Map<String, Double> extras, Row row, int index, double value) {
    if (!wanted || bars.get(index).isEmpty()) {
      return extras;
    }
    BarColumns bar = bars.get(index).get();
    Double high = number(row, bar.high());
    Double low = number(row, bar.low());
    Double close = number(row, bar.close());
    if (high == null
        || low == null
        || close == null
        || !Double.isFinite((high + low) * value / close)) {
      return extras;
    }
    Map<String, Double> all = new TreeMap<>(extras);
    all.putIfAbsent(SamplingSettings.HIGH, high * (value / close));
    all.putIfAbsent(SamplingSettings.LOW, low * (value / close));
    return all;
  }

  private @Nullable Double number(Row row, Column column) {
    return NumberText.parseUnambiguous(row.cell(column.index()), decimal);
  }

  Optional<String> remark() {
    return Optional.of(
            "the file has highs and lows, which these settings ignore; for daily bars, model.measure=range forecasts better from them, as config/daily-bars.yaml does")
        .filter(any -> !wanted && bars.stream().anyMatch(Optional::isPresent));
  }
}
