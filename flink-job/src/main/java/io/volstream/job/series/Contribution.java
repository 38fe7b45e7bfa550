package io.volstream.job.series;

import io.volstream.row.Move;

/**
 * A member's move on its way to the baskets.
 *
 * @param basket empty, since a move goes to all of its key's baskets. Only the unaligned
 *     checkpoints of the state formats 1 and 2 hold a named copy for each basket
 */
public record Contribution(String basket, Move move) {}
