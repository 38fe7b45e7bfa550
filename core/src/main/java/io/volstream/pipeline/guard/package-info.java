/** What keeps forecasts sane on real feeds: halts, the range of the data, and doubtful windows. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.pipeline.guard;
