/** How well forecasts have held: the rules that a live key and a backtest share. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.score;
