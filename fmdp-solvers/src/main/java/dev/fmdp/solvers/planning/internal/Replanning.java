package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.knapsack.Candidates;
import dev.fmdp.solvers.internal.knapsack.IncrementalAnalysis;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.planning.internal.Valuation.Change;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Plans the rest of the first epoch's work round the options that are fixed. */
public final class Replanning {

  private final Model model;
  private final State state;
  private final Valuation valuation;
  private final int[] fixed;

  private Replanning(Valuation valuation, SolveRequest request, int[] fixed) {
    model = request.model();
    state = request.start();
    this.valuation = valuation;
    this.fixed = fixed;
  }

  /**
   * Returns the free action if it agrees with the fixed options. Otherwise there are two
   * candidates: the least change that makes room for them, and the best action by the valuation.
   * Unless that is exact, paired runs judge between the two. The fixed work alone must be legal.
   */
  public static Action of(Valuation valuation, SolveRequest request, Action free, int[] fixed) {
    return new Replanning(valuation, request, fixed).from(free);
  }

  private Action from(Action free) {
    if (imposedOn(free).equals(free)) {
      return free;
    }
    Action nearest = fitted(free);
    Action searched =
        valuation.values().bestGiven(fixed).map(this::fitted).orElseGet(() -> refilled(nearest));
    if (valuation.isExact() || searched.equals(nearest)) {
      return searched;
    }
    Optional<Saving> extra =
        valuation
            .simulatedCost(nearest, searched)
            .filter(cost -> Math.abs(cost.mean()) > cost.halfWidth());
    // Where the runs cannot tell, the search stands if it saw every term, or only uses freed room.
    return extra
            .map(cost -> cost.mean() < 0)
            .orElse(valuation.areComplete() || onlyRefills(searched, nearest, free))
        ? searched
        : nearest;
  }

  private boolean onlyRefills(Action action, Action nearest, Action free) {
    return IntStream.range(0, fixed.length)
            .allMatch(k -> !nearest.acts(k) || action.get(k) == nearest.get(k))
        && (Limit.isBudgeted(model)
            ? model.pricing().spend(state, action) <= model.pricing().spend(state, free)
            : free.actingCount() == model.capacity());
  }

  private Action imposedOn(Action action) {
    return Action.of(
        IntStream.range(0, fixed.length)
            .map(k -> fixed[k] == ActionValues.FREE ? action.get(k) : fixed[k])
            .toArray());
  }

  /** Imposes the fixed options, and drops the work that is worth least for what it takes. */
  private Action fitted(Action given) {
    Action action = imposedOn(given);
    if (model.allows(state, action, 0)) {
      return action;
    }
    Map<Change, Double> worths = worths(action, (k, option) -> action.acts(k) && option == 0);
    Candidates jobs = new Candidates(fixed.length);
    for (int k = 0; k < fixed.length; k++) {
      // Each job is kept if there is room, so it counts as worth its set-up and a little more.
      Double worth = worths.get(new Change(k, 0));
      if (worth != null) {
        double setup = model.pricing().setup(k, false);
        jobs.add(
            action.get(k),
            Math.max(worth, Rounding.SHARE * (1 + setup)) + setup,
            model.pricing().optionSpend(k, state.get(k), action.get(k)));
      }
      jobs.endComponent();
    }
    return filled(
        ActionValues.committed(fixed),
        jobs,
        !model.budget().allows(model.pricing().spend(state, action), 0));
  }

  /** Adds the work that gains most for what it takes, in the room that is left. */
  private Action refilled(Action action) {
    Room room = new Room(model, state, action);
    Map<Change, Double> worths =
        worths(action, (k, option) -> !action.acts(k) && option > 0 && room.fits(k, option));
    Candidates jobs = new Candidates(fixed.length);
    for (int k = 0; k < fixed.length; k++) {
      for (int option = 1; option < model.options(k, state.get(k)).size(); option++) {
        Double cost = worths.get(new Change(k, option));
        if (cost != null) {
          double spend = model.pricing().optionSpend(k, state.get(k), option);
          jobs.add(option, room.spend(k, option) - spend - cost, spend);
        }
      }
      jobs.endComponent();
    }
    return filled(action, jobs, Limit.isBudgeted(model));
  }

  /**
   * Returns what the chosen changes to free components would cost; roughly, if that is not known.
   */
  private Map<Change, Double> worths(Action action, BiPredicate<Integer, Integer> chosen) {
    List<Change> changes =
        Change.all(
            model, state, (k, option) -> fixed[k] == ActionValues.FREE && chosen.test(k, option));
    Map<Change, Double> known = valuation.figures(action, changes).costs();
    return known.isEmpty() ? valuation.read(action, changes) : known;
  }

  /** Adds jobs to an action by their gain for the money, or else for the crew. */
  private Action filled(Action action, Candidates jobs, boolean lacksMoney) {
    Ledger ledger = new Ledger(model, 0);
    ledger.takeAll(state, action);
    double crewSpend = lacksMoney ? 0 : model.pricing().largestSpend() / Rounding.SHARE;
    return new IncrementalAnalysis(ledger, jobs)
        .run(new IncrementalAnalysis.Ranking(0, crewSpend, 0))
        .ledger()
        .action();
  }
}
