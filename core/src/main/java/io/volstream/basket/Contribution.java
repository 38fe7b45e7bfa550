package io.volstream.basket;

import io.volstream.row.Move;

/**
 * A member's move on its way to one of its baskets.
 *
 * @param history whether it comes from the member's warm-up
 */
public record Contribution(String basket, Move move, boolean history) {}
