/** The HTML report of a backtest or a replay. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.backtest.report;
