/** The scheduled events that the engine is given. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.calendar;
