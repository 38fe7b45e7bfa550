/** Finds a table's header, and the role and notation of each column. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.layout;
