package dev.fmdp.solvers.forecast;

/**
 * A quantity in a forecast.
 *
 * @param mean its expectation
 * @param halfWidth half of the 95% interval for that mean, from the simulation's error
 * @param low the level that chance keeps the quantity itself above 19 times in 20
 * @param high the level that chance keeps it below 19 times in 20
 */
public record Figure(double mean, double halfWidth, double low, double high) {}
