/**
 * The form of a part of the head record, and the parts in which a key keeps what it has learned.
 */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.pipeline.state.part;
