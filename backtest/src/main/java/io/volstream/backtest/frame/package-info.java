/** What the Python package calls: a pipeline and a fit, from data frames to data frames. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.backtest.frame;
