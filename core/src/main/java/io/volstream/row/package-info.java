/** What goes into the engine, and the rows that come out. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.row;
