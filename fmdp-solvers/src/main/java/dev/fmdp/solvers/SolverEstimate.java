package dev.fmdp.solvers;

/**
 * What a solver says of a request before it solves it.
 *
 * @param guarantee what the result would be good for
 * @param seconds about how long it would take on two cores, worked out from the model's size and
 *     never from a clock; infinite if it would not fit in memory
 */
public record SolverEstimate(Guarantee guarantee, double seconds) {}
