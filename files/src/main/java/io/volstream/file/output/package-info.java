/** Writes CSV, and files that appear only once they are complete. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.output;
