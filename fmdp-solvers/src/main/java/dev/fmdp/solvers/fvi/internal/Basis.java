package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.policy.PhaseValues;
import dev.fmdp.solvers.internal.work.Work;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** The functions that a {@link FittedIteration} chooses among, and how they are fitted. */
public interface Basis<V extends PhaseValues> {
  /**
   * Bellman's update on one sample of states, with the projection back to the basis. It works on a
   * V as a vector, in which sums and multiples are those of the functions.
   */
  interface Update<V> {
    /** Returns the vector of a phase's V. */
    double[] vector(V phase);

    /** Returns the V of an epoch in which this phase holds. */
    double[] backUp(V phase, int epoch);

    /** Returns the phase that leads to this V; {@code like} starts the fit. */
    V fit(double[] vector, V like);

    /** Returns the phase to start a first round from. */
    V first();

    /** Returns the phase that leads to the final costs. */
    V last(V like);

    double mean(double[] vector);

    /** Returns the size of a V apart from its constant, which moves no decision. */
    double spread(double[] vector);

    void addConstant(double[] vector, double constant);
  }

  /** Returns the values that the components have alone, which stand until a round is done. */
  V standalone();

  /** Returns the number of first epochs that each get their own fit. */
  int listedEpochs();

  /**
   * Draws the states of a round from a policy's runs, or else uniformly, and returns the update for
   * each listed epoch and then the one for all later epochs.
   */
  IntFunction<Update<V>> sample(Policy guide, boolean visited, SplittableRandom random);

  /** Returns whether an update is only approximate, so that the iteration never quite settles. */
  boolean isNoisy();

  /** Returns the {@link Work} of one update. */
  double work();

  /** Returns a sentence for the user on what was fitted. */
  String description();
}
