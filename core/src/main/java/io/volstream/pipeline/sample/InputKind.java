package io.volstream.pipeline.sample;

/** What a sample's value is. Stored state holds the names. */
public enum InputKind {
  /** Still to be found for each key, by {@link KindRule}. */
  AUTO,
  RETURNS,
  PRICES,
  LEVELS,
  IQ;

  /** Whether the series is the change from one value to the next. */
  public boolean isDifferenced() {
    return this == PRICES || this == LEVELS;
  }

  /** Whether a key under this setting can be of that kind. */
  public boolean allows(InputKind kind) {
    return this == kind || this == AUTO;
  }

  /** The log return of prices, and otherwise the difference. */
  double change(double from, double to) {
    return this == PRICES
        ? Returns.between(from, to)
        : Math.max(-1e154, Math.min(1e154, to - from));
  }

  /** Completes "the values are". */
  public String describe() {
    return switch (this) {
      case AUTO -> "returns, prices or levels";
      case RETURNS -> "returns";
      case PRICES -> "prices, whose log returns are modelled";
      case LEVELS -> "levels, whose changes are modelled";
      case IQ -> "I/Q samples";
    };
  }
}
