package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.work.Work;
import java.util.stream.Stream;

/** The family of bounds that suits a layout, among which a {@link BoundSearch} chooses. */
public interface Relaxation {
  /** A bound at one resolution, on its way up. */
  interface Climb {
    /** Takes one more stage, and returns false if none was left. */
    boolean cool();

    /** Returns the bound that the present point proves. */
    double proven();

    /** Estimates how much more cooling could add, as a share of the bound. */
    double headroom();

    int steps();

    /** Returns the policy that is greedy for the present point's values. */
    GreedyPolicy policy();

    BudgetPrices budgetPrices();
  }

  /**
   * Returns the seconds' worth of {@link Work} that all resolutions may take, with no time limit.
   */
  double allowance();

  /**
   * Returns the resolution to start with: the best that suits the allowance, and is affordable in
   * these seconds, which may be infinite.
   */
  Resolution first(double seconds);

  /** Returns the resolutions that could follow one, the best first. */
  default Stream<Resolution> finer(Resolution last) {
    return Stream.empty();
  }

  /** Returns the {@link Work} of a whole climb. */
  double work(Resolution resolution);

  double bytes(Resolution resolution);

  default boolean isAffordable(Resolution resolution, double seconds) {
    return work(resolution) <= seconds * Work.PER_SECOND && Work.fits(bytes(resolution));
  }

  /** Starts a climb of at most so many steps, from the last one that it started if that helps. */
  Climb start(Resolution resolution, int mostSteps);

  /** Returns the terms of the bound, to follow "Proved its bound with". */
  String describe(Resolution resolution);
}
