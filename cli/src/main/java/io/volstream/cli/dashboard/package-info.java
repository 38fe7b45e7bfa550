/** The live dashboard and its server. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.cli.dashboard;
