package dev.fmdp.solvers.bounds.internal.dual;

/**
 * One smoothing of every {@link Piece} at a point. The chances of the histories at each piece's
 * start and end go to {@code entering} and {@code exiting}, at the messages' places less {@code
 * firstMessage}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Pass(
    double[] point, double temperature, double[] entering, double[] exiting, int firstMessage) {}
