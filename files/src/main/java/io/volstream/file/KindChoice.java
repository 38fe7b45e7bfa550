package io.volstream.file;

import io.volstream.file.source.Outline;
import io.volstream.pipeline.sample.InputKind;
import io.volstream.pipeline.sample.KindRule;
import io.volstream.row.Input;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds by {@code input.kind} or by its columns' names. If neither says, the engine
 * finds it for each key.
 *
 * @param reason why this kind was chosen, and how to overrule it
 * @param series each key's first samples
 */
record KindChoice(InputKind kind, String reason, Map<String, List<Input>> series) {
  static KindChoice of(@Nullable InputKind given, Outline outline, List<Input> first) {
    Map<String, List<Input>> series =
        first.stream()
            .collect(Collectors.groupingBy(Input::key, LinkedHashMap::new, Collectors.toList()));
    InputKind named = outline.namedKind();
    if (given != null) {
      return new KindChoice(given, "as input.kind says", series);
    } else if (named == InputKind.IQ
        || (outline.complex() && first.stream().anyMatch(sample -> sample.imag() != 0))) {
      return new KindChoice(InputKind.IQ, "since they have a quadrature part", series);
    } else if (named == null) {
      return new KindChoice(InputKind.AUTO, "by their look (input.kind can say otherwise)", series);
    }
    if (named == InputKind.PRICES && areReturns(first, series)) {
      return new KindChoice(
          InputKind.RETURNS, "by their look, though the column is named like a price", series);
    }
    String why =
        outline.barClose()
            ? "is a bar's close"
            : "is named like " + (named == InputKind.PRICES ? "a price" : "a return");
    return new KindChoice(
        named, "since the column " + why + " (input.kind can say otherwise)", series);
  }

  /** Returns often keep the name of the prices that they were made from, as they do in pandas. */
  private static boolean areReturns(List<Input> first, Map<String, List<Input>> series) {
    return 4 * first.stream().filter(sample -> sample.value() < 0).count() > first.size()
        && series.values().stream().map(KindRule::of).allMatch(InputKind.RETURNS::equals);
  }

  /** The kind of a key, or the one that all have; AUTO if they differ. */
  InputKind of(@Nullable String key) {
    if (kind != InputKind.AUTO) {
      return kind;
    }
    Collection<List<Input>> wanted =
        key != null && series.containsKey(key) ? List.of(series.get(key)) : series.values();
    List<InputKind> kinds = wanted.stream().map(KindRule::of).distinct().toList();
    return kinds.size() == 1 ? kinds.get(0) : kind;
  }

  /** What speaks against the kind. A model with a mean can take returns that have a level. */
  Optional<String> warning(boolean hasMean) {
    return series.values().stream()
        .filter(any -> kind != InputKind.AUTO && !(hasMean && kind == InputKind.RETURNS))
        .map(samples -> KindRule.review(samples, kind))
        .filter(shown -> shown != kind)
        .findFirst()
        .map(shown -> KindRule.contradiction(kind, shown));
  }

  String describe() {
    return "the values are " + of(null).describe() + ", " + reason;
  }
}
