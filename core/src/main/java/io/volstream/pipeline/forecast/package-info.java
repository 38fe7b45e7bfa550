/** The steps from a sample of a series to its forecast, and the refits. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.pipeline.forecast;
