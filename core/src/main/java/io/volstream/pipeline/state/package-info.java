/** What is stored for a key: the head record with its parts, and the window. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.pipeline.state;
