package dev.fmdp.learning.log;

/**
 * A component that has no usable grade at the last inspection, and the state taken for it.
 *
 * @param component its index along the line
 * @param state the state assumed
 * @param reason why that state, in words
 */
public record Assumption(int component, int state, String reason) {}
