package io.volstream.pipeline.factor;

import java.util.Map;

/**
 * The volatilities that a basket's members imply for it. NaN stands for one that they cannot give
 * yet, and 0 for a basket that cannot move.
 *
 * @param ofSample for the sample at hand
 * @param horizons by each horizon's label
 * @param missing the members that the basket goes on without
 */
public record Members(double ofSample, double next, Map<String, Double> horizons, int missing) {}
