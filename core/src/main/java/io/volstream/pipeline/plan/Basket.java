package io.volstream.pipeline.plan;

import java.util.SortedMap;

/**
 * A series with the return ln(1 + Σ weight × simple return).
 *
 * @param weights by key; none is 0
 */
public record Basket(String name, SortedMap<String, Double> weights) {}
