/** The report on one fit of a whole series. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.backtest.fit;
