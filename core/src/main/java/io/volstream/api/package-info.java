/**
 * volstream without Flink. Start at {@link io.volstream.api.Pipeline} for the whole engine, or at
 * {@link io.volstream.api.VolatilityModel} for one fit.
 */
package io.volstream.api;
