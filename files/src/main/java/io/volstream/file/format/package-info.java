/** Reads the rows of CSV, JSON, workbooks and data frames. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.format;
