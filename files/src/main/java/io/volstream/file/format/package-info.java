/** Reads the rows of JSON and workbooks, and finds the separator of CSV. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.format;
