/** Passes detections, new tracks and red lights to Prometheus's Alertmanager. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.cli.notify;
