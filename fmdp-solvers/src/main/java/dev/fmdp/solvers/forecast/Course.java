package dev.fmdp.solvers.forecast;

/** One simulated run of a policy, which a {@link Forecast} reads epoch by epoch. */
public interface Course {
  /** Plays the next epoch; the first call plays epoch 0. The other methods are about that epoch. */
  void advance();

  /** Returns a component's true state at the epoch's start. */
  int state(int component);

  /**
   * Returns the chance that it had of a state, given part of the run before. Its mean has less
   * noise.
   */
  double chance(int component, int state);

  /** Returns the name of a component's work or inspection, or {@code none}. */
  String work(int component);

  /** Returns what the epoch takes from the budget. */
  double spend();

  /** Returns the epoch's whole cost, undiscounted. */
  double cost();
}
