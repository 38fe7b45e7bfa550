/** The line detector, which finds a steady radar target as a line in a cell's Doppler spectrum. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.radar;
