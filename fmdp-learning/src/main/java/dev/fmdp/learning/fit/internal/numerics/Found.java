package dev.fmdp.learning.fit.internal.numerics;

/** Where a search ended, and whether it reached its tolerance there or gave up first. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Found(double[] point, boolean converged) {}
