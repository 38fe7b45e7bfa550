/** Reads binary radar captures: raw I/Q, NumPy and SigMF. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.capture;
