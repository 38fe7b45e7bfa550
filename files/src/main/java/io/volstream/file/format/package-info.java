/** Reads the rows of JSON, workbooks and data frames, and finds the separator of CSV. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.format;
