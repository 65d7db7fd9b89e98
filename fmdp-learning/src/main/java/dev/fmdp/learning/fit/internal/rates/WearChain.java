package dev.fmdp.learning.fit.internal.rates;

/** A Markov chain of wear at given rates, with the derivatives of its chances. Not thread-safe. */
interface WearChain {
  /**
   * Returns the chance of the state {@code next} after some epochs, from a distribution over
   * states, with every rate multiplied by a factor.
   */
  double chance(double[] start, int next, double factor, double epochs);

  /**
   * Adds {@code weight} times the last chance's derivatives to the {@link #slopes}, and returns as
   * many times its derivative by the logarithm of the factor.
   */
  double differentiate(double weight);

  /** Returns the sum of those derivatives by each rate, from a state to another. Call it once. */
  double[][] slopes();
}
