/** What the report and the dashboard have in common. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.page;
