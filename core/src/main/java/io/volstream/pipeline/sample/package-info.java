/** Turns a key's inputs into its series: checks, order, bars, returns and gaps. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.pipeline.sample;
