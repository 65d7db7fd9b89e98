package dev.fmdp.solvers;

/**
 * How much less one policy costs than another. Simulated costs are compared run by run, on common
 * random numbers, so the luck that they share is not in the interval.
 *
 * @param mean the other's cost less this one's; negative if this one is dearer
 * @param halfWidth half of its 95% interval; 0 if both costs are exact
 */
public record Saving(double mean, double halfWidth) {}
