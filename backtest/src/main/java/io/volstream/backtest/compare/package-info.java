/** Ranks several settings, and two rivals, by their forecasts of the same samples. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.backtest.compare;
