package io.volstream.api;

import io.volstream.engine.MemoryPipeline;
import io.volstream.row.ContributionsRow;
import io.volstream.row.DetectionRow;
import io.volstream.row.Field;
import io.volstream.row.ForecastRow;
import io.volstream.row.ModelRow;
import io.volstream.row.OutputRow;
import io.volstream.row.PlainValues;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the engine's rows into the public records, which have the same fields. */
final class Results {
  private record Form(Class<? extends Result> type, List<Field> fields) {}

  private static final Map<Class<?>, Form> FORMS =
      Map.ofEntries(
          form(ForecastRow.class, Result.Forecast.class),
          form(DetectionRow.class, Result.Detection.class),
          form(ModelRow.class, Result.ModelUpdate.class),
          form(MemoryPipeline.Refused.class, Result.Reject.class));

  private Results() {}

  private static Map.Entry<Class<?>, Form> form(
      Class<? extends OutputRow> row, Class<? extends Result> type) {
    return Map.entry(row, new Form(type, Field.of(row)));
  }

  static Result of(OutputRow row) {
    if (row instanceof ContributionsRow book) {
      return new Result.Contributions(
          book.key(),
          PlainValues.instant(book.time()),
          book.sequence(),
          book.members().stream().map(Results::share).toList());
    }
    Form form = Objects.requireNonNull(FORMS.get(row.getClass()));
    return Field.record(form.type, form.fields.stream().map(field -> value(field, row)).toArray());
  }

  private static @Nullable Object value(Field field, OutputRow row) {
    return field.type() == Field.Type.TIME
        ? PlainValues.instant(field.whole(row))
        : field.value(row);
  }

  private static Result.Share share(ContributionsRow.Share share) {
    return new Result.Share(
        share.key(), share.amount(), share.volatility(), share.correlation(), share.hedge());
  }
}
