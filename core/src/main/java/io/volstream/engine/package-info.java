/** The one class that every front calls: from a sample to its rows. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.engine;
