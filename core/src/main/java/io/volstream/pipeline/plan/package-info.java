/** Which settings a key has. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.pipeline.plan;
