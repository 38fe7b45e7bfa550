package io.volstream.cli.dashboard;

import org.jspecify.annotations.Nullable;

/**
 * What a page asks to see.
 *
 * @param key the one to draw; without it, the last to raise an alarm
 * @param find what the names of the listed keys must contain
 * @param sort the figure that orders the list
 * @param reason the one whose rejects are listed in full
 */
record View(@Nullable String key, String find, String sort, boolean ascending, String reason) {}
