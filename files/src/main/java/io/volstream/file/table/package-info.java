/** Reads samples from a table. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.table;
