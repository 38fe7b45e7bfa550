/** Scores a key's forecasts against the samples that followed them. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.backtest.score;
