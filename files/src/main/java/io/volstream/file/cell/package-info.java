/** Tells a cell's type, and reads the times that cells hold. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.cell;
