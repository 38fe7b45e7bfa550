/** The tracker, which adds up the lines of a radar's dwells into one track for each target. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.radar.track;
