/** What every reader of samples is given, and what it gives back. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.source;
