package dev.fmdp.solvers.bounds.internal.relaxation;

/**
 * How finely a bound is cut.
 *
 * @param width the components in each window of V; on a network, its classes of wear
 * @param afterWidth the components in each window of U
 * @param phases the number of {@link Phases}
 */
public record Resolution(int width, int afterWidth, int phases) {}
