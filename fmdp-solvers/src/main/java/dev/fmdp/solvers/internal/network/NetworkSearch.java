package dev.fmdp.solvers.internal.network;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.State;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the action with the least cost + E[U(z)] on a network. It is exact with one crew, and where
 * a {@link FrontierSearch} is quick: on trees and small pieces while no limit binds, and on small
 * problems with limits too. Otherwise a {@link LocalSearch} gives it.
 */
public final class NetworkSearch {
  /** The partial actions that an exact search may make, and more for each candidate. */
  private static final int EXACT_WORK = 3000;

  private static final int EXACT_WORK_PER_CANDIDATE = 40;

  /** Limits multiply the partial actions by at least about this much. */
  private static final int GROWTH_UNDER_LIMITS = 6;

  private NetworkSearch() {}

  /** Returns a legal action against {@code future}, which is U. */
  public static Action best(Links links, double[] future, State state, int epoch) {
    return best(links, future, Outlook.of(links, future, state), state, epoch, null);
  }

  /** The same from any outlook, with the options that {@code fixed} names if they fit. */
  static Action best(
      Links links,
      double[] future,
      Outlook outlook,
      State state,
      int epoch,
      int @Nullable [] fixed) {
    Budget budget = links.model().budget();
    // Half the allowance for rounding, as the model adds up the spend in another order.
    double limit = (budget.at(epoch) + budget.limit(epoch)) / 2;
    ActionProblem problem = new ActionProblem(links, future, outlook, state, limit, fixed);
    return problem.action(problem.capacity <= 1 ? alone(problem) : together(problem));
  }

  private static int[] alone(ActionProblem problem) {
    double shared = problem.setup + problem.visit;
    double least = 0;
    int chosen = -1;
    int[] options = new int[problem.size()];
    for (int i = 0; i < problem.size() && problem.capacity > 0; i++) {
      for (int option = 1; option < problem.terms[i].length; option++) {
        if (problem.terms[i][option] + shared < least
            && problem.spends[i][option] + shared <= problem.limit) {
          least = problem.terms[i][option] + shared;
          options[Math.max(0, chosen)] = 0;
          options[i] = option;
          chosen = i;
        }
      }
    }
    return options;
  }

  private static int[] together(ActionProblem problem) {
    FrontierSearch exact = new FrontierSearch(problem);
    LocalSearch local = new LocalSearch(problem);
    Optional<int[]> free =
        exact.solve(false, EXACT_WORK + (double) EXACT_WORK_PER_CANDIDATE * problem.size());
    if (free.isEmpty()) {
      local.start();
      return local.finish();
    }
    if (local.start(free.get())) {
      return free.get();
    }
    double growth = Math.max(GROWTH_UNDER_LIMITS, Math.min(problem.capacity, problem.size() / 2));
    return exact.work() * growth <= EXACT_WORK
        ? exact.solve(true, 2 * EXACT_WORK).orElseGet(local::finish)
        : local.finish();
  }
}
