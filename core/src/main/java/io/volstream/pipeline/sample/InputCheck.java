package io.volstream.pipeline.sample;

import io.volstream.model.RowLayout;
import io.volstream.row.Input;
import io.volstream.row.Rejection;
import io.volstream.settings.Times;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Decides whether a sample can be used, whatever its key has seen, and lays it out as a row. */
public final class InputCheck {
  /** The longest key, in bytes of UTF-8. */
  public static final int MAX_KEY_BYTES = 1024;

  private final InputKind kind;
  private final RowLayout layout;
  private final boolean bounded;
  private final int covariates;

  /** The value of {@code model.measure}, or empty. */
  private final String measure;

  public InputCheck(InputKind kind, RowLayout layout) {
    this.kind = kind;
    this.layout = layout;
    this.bounded = layout.hasBounds();
    this.covariates = layout.covariates().size();
    this.measure =
        layout.hasMeasure()
            ? layout.extras().get(covariates).substring(RowLayout.MEASURE.length())
            : "";
  }

  /** Why a key cannot be used, or null if it can. */
  public static @Nullable Rejection checkKey(String key) {
    if (key.isEmpty()) {
      return new Rejection("empty-key", "the key is empty");
    }
    // A char takes at most three bytes, so most keys need no encoding.
    if (key.length() > MAX_KEY_BYTES / 3
        && key.getBytes(StandardCharsets.UTF_8).length > MAX_KEY_BYTES) {
      return new Rejection("key-too-long", "the key is longer than " + MAX_KEY_BYTES + " bytes");
    }
    return null;
  }

  /** Fills the row and returns null, or says why it cannot. */
  public @Nullable Rejection read(Input input, double[] row) {
    Rejection rejection = checkKey(input.key());
    if (rejection == null) {
      rejection = checkSample(input);
    }
    row[0] = input.value();
    if (layout.complex()) {
      row[1] = input.imag();
    }
    if (bounded) {
      return rejection == null ? readBounds(input, row) : rejection;
    }
    if (!measure.isEmpty()) {
      // An impossible measure does not reject its sample. It is marked by -1.
      double given = input.extras().getOrDefault(measure, 0.0);
      row[layout.width() - 1] = given >= 0 && given < 1e300 ? given : -1;
    }
    for (int i = 0; i < covariates && rejection == null; i++) {
      String name = layout.extras().get(i);
      Double extra = input.extras().get(name);
      if (extra == null) {
        return new Rejection("missing-covariate", "the model needs '" + name + "' in extras");
      }
      row[layout.dimensions() + i] = extra;
      rejection = checkNumber(name, extra);
    }
    return rejection;
  }

  private @Nullable Rejection readBounds(Input input, double[] row) {
    int first = layout.dimensions();
    for (int i = 0; i < 2; i++) {
      String name = layout.extras().get(i);
      Double bound = input.extras().get(name);
      row[first + i] = bound == null ? 0 : bound;
      Rejection rejection = checkNumber(name, row[first + i]);
      if (rejection != null) {
        return rejection;
      }
      if (bound != null && (i == 0 ? bound < 0 : bound <= 0)) {
        return new Rejection(
            "bound-not-positive", name + " is " + bound + ", but a volatility is positive");
      }
    }
    if (row[first + 1] > 0 && row[first] > row[first + 1]) {
      return new Rejection(
          "bounds-crossed",
          "volatilityMin (" + row[first] + ") is above volatilityMax (" + row[first + 1] + ")");
    }
    return null;
  }

  private @Nullable Rejection checkSample(Input input) {
    if (!Times.isInRange(input.time())) {
      return new Rejection(
          "time-out-of-range",
          "time is " + input.time() + " microseconds, outside the years 1 to 9899");
    }
    Rejection rejection = checkNumber("value", input.value());
    if (rejection == null) {
      rejection = checkNumber("imag", input.imag());
    }
    if (rejection != null) {
      return rejection;
    }
    if (kind != InputKind.IQ && input.imag() != 0) {
      return new Rejection(
          "unexpected-imag", "imag is " + input.imag() + ", but input.kind is not iq");
    }
    if (Double.isInfinite(input.value() * input.value() + input.imag() * input.imag())) {
      return new Rejection("overflow", "the sample's squared modulus overflows");
    }
    if (kind == InputKind.PRICES && input.value() <= 0) {
      return new Rejection(
          "price-not-positive",
          "the price is "
              + input.value()
              + "; for values that pass through 0, set input.kind: levels");
    }
    return null;
  }

  private static @Nullable Rejection checkNumber(String name, double number) {
    if (!Double.isFinite(number)) {
      return new Rejection("not-finite", name + " is not a finite number");
    }
    if (Double.isInfinite(number * number)) {
      return new Rejection("overflow", name + " is " + number + ", whose square overflows");
    }
    return null;
  }
}
