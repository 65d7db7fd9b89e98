package dev.fmdp.learning.log;

/**
 * A component whose newest grade cannot simply stand as its state now, and the state taken for it.
 *
 * @param component its index along the line
 * @param state the state assumed
 * @param reason why that state, in words
 */
public record Assumption(int component, int state, String reason) {}
