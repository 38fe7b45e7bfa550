/** What baskets hold, from the settings, a file or a topic. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.position;
