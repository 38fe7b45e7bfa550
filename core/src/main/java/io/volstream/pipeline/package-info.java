/** One key's way from its input to its forecasts. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.pipeline;
