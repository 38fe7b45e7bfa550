package io.volstream.sql;

import io.volstream.model.RowLayout;
import io.volstream.pipeline.plan.EngineSettings;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.SamplingSettings;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.apache.flink.table.types.logical.MapType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * The further numbers that the settings read. Each comes from the column of its name or, without
 * one, from a map in the column {@code extras}.
 */
final class FurtherColumns implements Serializable {
  static final String IMAG = "imag";

  private static final long serialVersionUID = 1;
  private static final int NONE = -1;

  private final InputColumns input;
  private final int map;
  private final HashMap<String, Integer> columns = new HashMap<>();
  private final int imag;

  FurtherColumns(InputColumns input, List<EngineSettings> engines) {
    this.input = input;
    map = mapColumn(input.table());
    for (EngineSettings engine : engines) {
      RowLayout layout = engine.model().layout();
      SamplingSettings sampling = engine.sampling();
      add(layout.covariates(), "the model", true);
      add(sampling.optionalExtras(), "a setting", true);
      if (layout.hasBounds()) {
        add(RowLayout.BOUNDS, "the model", false);
      }
      if (sampling.measuresRange() && sampling.kind().allows(InputKind.PRICES)) {
        // Bars find their own highs and lows.
        add(
            List.of(SamplingSettings.HIGH, SamplingSettings.LOW),
            "model.measure range",
            sampling.barInterval() == 0 && sampling.kind() == InputKind.PRICES);
      }
    }
    boolean complex = engines.stream().anyMatch(engine -> engine.kind() == InputKind.IQ);
    boolean open = engines.stream().anyMatch(engine -> engine.kind() == InputKind.AUTO);
    imag = complex || open ? find(IMAG, "input.kind iq", complex) : NONE;
  }

  private static int mapColumn(RowType table) {
    int column = table.getFieldIndex("extras");
    return column != NONE
            && table.getTypeAt(column) instanceof MapType type
            && type.getKeyType().is(LogicalTypeFamily.CHARACTER_STRING)
            && isNumber(type.getValueType())
        ? column
        : NONE;
  }

  private void add(List<String> names, String user, boolean required) {
    names.forEach(name -> columns.put(name, find(name, user, required && map == NONE)));
  }

  private int find(String name, String user, boolean required) {
    int column = input.table().getFieldIndex(name);
    if (column != NONE) {
      input.require(column, isNumber(input.table().getTypeAt(column)), user + " needs a number");
    } else if (required) {
      throw input.absent(user, name);
    }
    return column;
  }

  private static boolean isNumber(LogicalType type) {
    return type.is(LogicalTypeFamily.NUMERIC) || type.is(LogicalTypeRoot.BOOLEAN);
  }

  /** The quadrature part, which is 0 without its column, or if the settings rule out I/Q data. */
  @Nullable Double imag(Row row) {
    return imag == NONE ? Double.valueOf(0) : number(row.getField(imag));
  }

  /** Those that are not NULL in this row. */
  Map<String, Double> of(Row row) {
    if (columns.isEmpty()) {
      return Map.of();
    }
    Map<?, ?> cells =
        map != NONE && row.getField(map) instanceof Map<?, ?> given ? given : Map.of();
    Map<String, Double> extras = new HashMap<>();
    columns.forEach(
        (name, column) -> {
          Double number = number(column == NONE ? cells.get(name) : row.getField(column));
          if (number != null) {
            extras.put(name, number);
          }
        });
    return extras;
  }

  private static @Nullable Double number(@Nullable Object cell) {
    if (cell instanceof Boolean flag) {
      return flag ? 1.0 : 0.0;
    }
    return cell instanceof Number number ? number.doubleValue() : null;
  }
}
