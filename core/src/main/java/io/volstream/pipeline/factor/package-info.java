/** The known factors in a sample's volatility, such as the time of day. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.pipeline.factor;
