package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.ActionValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Plans the rest of the first epoch's work round the options that are fixed. */
public final class Replanning {
  /** Checking a change against the limits is O(K), so only this many of the best are tried. */
  private static final int MOST_TRIALS = 200;

  /** Passes of the local search; each values the changes afresh. */
  private static final int MOST_PASSES = 20;

  private record Change(int component, int option, double gain) {}

  private final Model model;
  private final State state;
  private final int[] fixed;

  private Replanning(SolveRequest request, int[] fixed) {
    model = request.model();
    state = request.start();
    this.fixed = fixed;
  }

  /**
   * Returns the free action if it agrees with the fixed options, and else the result of the
   * policy's own search. Without one, it imposes them, drops other work until the limits hold, and
   * searches locally. The fixed work alone must be legal.
   */
  public static Action of(Policy policy, SolveRequest request, Action free, int[] fixed) {
    Replanning task = new Replanning(request, fixed);
    if (task.imposedOn(free).equals(free)) {
      return free;
    }
    Valuation valuation = Valuation.of(policy, request);
    ActionValues values = valuation.values();
    return values
        .bestGiven(fixed)
        .map(found -> task.trimmed(task.imposedOn(found), values))
        .orElseGet(
            () -> task.improved(task.trimmed(task.imposedOn(free), values), valuation, free));
  }

  private Action imposedOn(Action action) {
    return Action.of(
        IntStream.range(0, fixed.length)
            .map(k -> fixed[k] == ActionValues.FREE ? action.get(k) : fixed[k])
            .toArray());
  }

  /** Drops the work that is worth least for what it takes, bisecting for how much must go. */
  private Action trimmed(Action action, ActionValues values) {
    if (model.allows(state, action, 0)) {
      return action;
    }
    ActionValues.Changes changes = values.around(action);
    boolean lacksMoney = !model.budget().allows(model.pricing().spend(state, action), 0);
    List<Change> drops = new ArrayList<>();
    for (int k = 0; k < fixed.length; k++) {
      if (fixed[k] == ActionValues.FREE && action.acts(k)) {
        double takes = lacksMoney ? model.pricing().spendAlone(k, state.get(k), action.get(k)) : 1;
        drops.add(new Change(k, 0, -changes.of(k, 0) / takes));
      }
    }
    drops.sort(Comparator.comparingDouble(Change::gain).reversed());
    int tooFew = 0;
    int enough = drops.size();
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      if (model.allows(state, with(action, drops.subList(0, middle)), 0)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return with(action, drops.subList(0, enough));
  }

  /** Makes the best single changes. Stand-in values only refill what the free action would use. */
  private Action improved(Action start, Valuation valuation, Action free) {
    Action action = start;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Action before = action;
      for (Change change : gains(action, valuation)) {
        Action trial = with(action, List.of(change));
        if (model.allows(state, trial, 0) && (valuation.own() || usesNoMore(trial, free))) {
          action = trial;
          if (valuation.own()) {
            break;
          }
        }
      }
      if (action.equals(before)) {
        break;
      }
    }
    return action;
  }

  private boolean usesNoMore(Action trial, Action free) {
    return model.budget().isLimited()
        ? model.pricing().spend(state, trial) <= model.pricing().spend(state, free)
        : free.actingCount() == model.capacity();
  }

  private List<Change> gains(Action action, Valuation valuation) {
    ActionValues.Changes changes = valuation.values().around(action);
    List<Change> gains = new ArrayList<>();
    for (int k = 0; k < fixed.length; k++) {
      if (fixed[k] == ActionValues.FREE && (valuation.own() || !action.acts(k))) {
        int component = k;
        IntStream.range(0, model.options(k, state.get(k)).size())
            .mapToObj(option -> new Change(component, option, -changes.of(component, option)))
            .filter(change -> change.gain > 0)
            .max(Comparator.comparingDouble(Change::gain))
            .ifPresent(gains::add);
      }
    }
    return gains.stream()
        .sorted(Comparator.comparingDouble(Change::gain).reversed())
        .limit(MOST_TRIALS)
        .toList();
  }

  private static Action with(Action action, List<Change> changes) {
    int[] options = action.toArray();
    changes.forEach(change -> options[change.component] = change.option);
    return Action.of(options);
  }
}
