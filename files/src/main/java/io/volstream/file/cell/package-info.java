/** A table as rows of typed cells, and the numbers and times that text may spell. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.cell;
