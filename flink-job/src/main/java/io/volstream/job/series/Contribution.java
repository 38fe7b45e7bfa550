package io.volstream.job.series;

import io.volstream.row.Move;

/**
 * A member's move on its way to the baskets.
 *
 * @param basket empty for all of its baskets. Checkpoints of releases hold a copy for each by name
 */
public record Contribution(String basket, Move move) {}
