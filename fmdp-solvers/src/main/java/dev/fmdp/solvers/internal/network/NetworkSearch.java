package dev.fmdp.solvers.internal.network;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.knapsack.PriceBracket;
import java.util.Optional;
import java.util.OptionalDouble;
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

  /**
   * The search for a price of money takes at most this many steps, and ends this near the budget.
   */
  private static final int MOST_PRICES = 8;

  private static final double NEAR = 0.01;

  /** An action, and the Lagrange multiplier of the budget if the search found one. */
  public record Decision(Action action, OptionalDouble money) {}

  private NetworkSearch() {}

  private static Decision unpriced(ActionProblem problem, int[] options) {
    return new Decision(problem.action(options), OptionalDouble.empty());
  }

  /** Returns a legal action against {@code future}, which is U. */
  public static Decision best(Links links, double[] future, State state, int epoch) {
    return best(links, future, OwnWorth.of(links, future, state), state, epoch, null);
  }

  /** The same from any outlook, with the options that {@code fixed} names if they fit. */
  static Decision best(
      Links links,
      double[] future,
      OwnWorth outlook,
      State state,
      int epoch,
      int @Nullable [] fixed) {
    Budget budget = links.model().budget();
    // Half the allowance for rounding, as the model adds up the spend in another order.
    double limit = (budget.at(epoch) + budget.limit(epoch)) / 2;
    ActionProblem problem = new ActionProblem(links, future, outlook, state, limit, fixed);
    return problem.capacity <= 1 ? unpriced(problem, alone(problem)) : together(problem);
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

  private static Decision together(ActionProblem problem) {
    FrontierGraph graph = new FrontierGraph(problem);
    LocalSearch local = new LocalSearch(problem);
    FrontierSearch exact =
        graph.search(EXACT_WORK + (double) EXACT_WORK_PER_CANDIDATE * problem.size()).orElse(null);
    if (exact == null) {
      local.start();
      return unpriced(problem, local.finish());
    }
    int[] free = exact.priced(0);
    if (local.start(free)) {
      return unpriced(problem, free);
    }
    double growth = Math.max(GROWTH_UNDER_LIMITS, Math.min(problem.capacity, problem.size() / 2));
    Optional<int[]> limited =
        graph.work() * growth <= EXACT_WORK ? exact.withinLimits(2 * EXACT_WORK) : Optional.empty();
    if (limited.isEmpty() && local.totals().spend() > problem.limit) {
      return priced(problem, exact, local);
    }
    return unpriced(problem, limited.orElseGet(local::finish));
  }

  /** Prices money, so that the local search starts from an action that has the right groups. */
  private static Decision priced(ActionProblem problem, FrontierSearch exact, LocalSearch free) {
    PriceBracket<LocalSearch> bracket =
        new PriceBracket<>(
            free,
            new LocalSearch(problem),
            each -> each.totals().value(),
            each -> each.totals().spend());
    boolean near =
        bracket.narrow(
            problem.limit,
            MOST_PRICES,
            price -> {
              LocalSearch found = new LocalSearch(problem);
              found.start(exact.priced(price));
              return found;
            },
            found -> Math.abs(found.totals().spend() - problem.limit) <= NEAR * problem.limit);
    int[] best = (near ? bracket.last() : bracket.over()).finish();
    if (!near) {
      int[] filled = bracket.within().finish();
      best = bracket.over().totals().value() < bracket.within().totals().value() ? best : filled;
    }
    return new Decision(problem.action(best), OptionalDouble.of(bracket.price()));
  }
}
