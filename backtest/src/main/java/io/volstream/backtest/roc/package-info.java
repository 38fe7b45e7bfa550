/** Compares detectors on radar clutter with added targets. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.backtest.roc;
