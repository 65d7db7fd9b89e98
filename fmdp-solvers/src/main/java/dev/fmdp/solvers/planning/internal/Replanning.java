package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.planning.internal.Valuation.Change;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plans the rest of the first epoch's work round the options that are fixed. */
public final class Replanning {
  /** A gain below this share of the dearest epoch is rounding. */
  private static final double TIE = 1e-12;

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
        valuation.values().bestGiven(fixed).map(this::fitted).orElseGet(() -> improved(nearest));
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
        && (model.budget().isLimited()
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
    List<Change> drops =
        IntStream.range(0, fixed.length)
            .filter(k -> fixed[k] == ActionValues.FREE && action.acts(k))
            .mapToObj(k -> new Change(k, 0))
            .collect(Collectors.toCollection(ArrayList::new));
    Map<Change, Double> known = valuation.figures(action, drops).costs();
    ActionValues.Changes rough = valuation.values().around(action);
    boolean lacksMoney = !model.budget().allows(model.pricing().spend(state, action), 0);
    drops.sort(
        Comparator.comparingDouble(
            drop -> {
              int k = drop.component();
              double worth = known.isEmpty() ? rough.of(k, 0) : known.getOrDefault(drop, 0.0);
              return worth
                  / (lacksMoney ? model.pricing().spendAlone(k, state.get(k), action.get(k)) : 1);
            }));
    int tooFew = 0;
    int enough = drops.size();
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      if (model.allows(state, without(action, drops.subList(0, middle)), 0)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return without(action, drops.subList(0, enough));
  }

  /**
   * Makes the best single change that fits, until none gains. Values that miss a term may only add
   * work, since they could not see why the policy chose the rest.
   */
  private Action improved(Action start) {
    double tie = TIE * model.pricing().dearestEpoch();
    boolean complete = valuation.areComplete();
    Set<Action> seen = new HashSet<>();
    Action action = start;
    while (seen.add(action)) {
      ActionValues.Changes changes = valuation.values().around(action);
      Room room = new Room(model, state, action);
      Action best = action;
      double least = -tie;
      for (int k = 0; k < fixed.length; k++) {
        boolean open = fixed[k] == ActionValues.FREE && (complete || !action.acts(k));
        for (int option = 0; open && option < model.options(k, state.get(k)).size(); option++) {
          double change = room.fits(k, option) ? changes.of(k, option) : 0;
          if (change < least) {
            least = change;
            best = new Change(k, option).appliedTo(action);
          }
        }
      }
      action = model.allows(state, best, 0) ? best : action;
    }
    return action;
  }

  private static Action without(Action action, List<Change> drops) {
    int[] options = action.toArray();
    drops.forEach(drop -> options[drop.component()] = 0);
    return Action.of(options);
  }
}
