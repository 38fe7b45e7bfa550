/** The backtest, and the files of results. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.backtest;
