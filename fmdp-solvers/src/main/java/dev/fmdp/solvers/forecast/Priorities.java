package dev.fmdp.solvers.forecast;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.SharedCost;
import dev.fmdp.solvers.planning.internal.Valuation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Why a plan does this work and not that: the change in expected cost when one component's work
 * changes now, and the policy is followed from the next epoch. It takes O(K) in all, unless the
 * system is small enough for exact figures.
 */
public final class Priorities {
  /** Enough to show the margin, and few enough to read. */
  private static final int MOST_CANDIDATES = 20;

  /**
   * Work that would pay, but that the capacity or the budget has no room for.
   *
   * @param spend what adding it would spend, with any change in set-ups
   * @param gain what adding it would save, net of its cost
   */
  public record Candidate(int component, String action, double spend, double gain) {}

  private final Map<Integer, Double> deferrals = new LinkedHashMap<>();
  private final List<Candidate> candidates;
  private final String basis;

  private Priorities(Plan plan, SolveRequest request) {
    Model model = plan.solution().model();
    Action action = plan.action();
    Valuation valuation = Valuation.of(plan.solution().policy(), request.withStart(plan.state()));
    ActionValues.Changes changes = valuation.values().around(action);
    SharedCost shared = new SharedCost(model, action);
    boolean full = action.actingCount() >= model.capacity();
    double spent = plan.spend();
    List<Candidate> leftOut = new ArrayList<>();
    for (int k = 0; k < model.size() && model.capacity() > 0; k++) {
      if (action.acts(k)) {
        deferrals.put(k, changes.of(k, 0));
      } else if (!plan.isFixed(k)) {
        int state = plan.state().get(k);
        List<Candidate> own = new ArrayList<>();
        for (int option = 1; option < model.options(k, state).size(); option++) {
          double spend = model.pricing().optionSpend(k, state, option) + shared.change(k, option);
          if (full || !model.budget().allows(spent + spend, 0)) {
            own.add(
                new Candidate(
                    k,
                    model.options(k, state).get(option).action(),
                    spend,
                    -changes.of(k, option)));
          }
        }
        own.stream().filter(one -> one.gain > 0).min(bestFirst(full)).ifPresent(leftOut::add);
      }
    }
    candidates = leftOut.stream().sorted(bestFirst(full)).limit(MOST_CANDIDATES).toList();
    basis =
        "The money and crew that a job frees stay unused, and set-ups are counted afresh, so the"
            + " figures of neighbours do not add up. "
            + valuation.basis();
  }

  private static Comparator<Candidate> bestFirst(boolean lacksCrews) {
    return Comparator.comparingDouble(one -> lacksCrews ? -one.gain : one.spend / one.gain);
  }

  /** Finds the priorities of a plan that was made for this request. */
  public static Priorities of(Plan plan, SolveRequest request) {
    return new Priorities(plan, request);
  }

  /** Returns, for each component that acts, what putting its work off for one epoch would cost. */
  public Map<Integer, Double> deferrals() {
    return Collections.unmodifiableMap(deferrals);
  }

  /** Returns the best that did not fit: by gain if crews are short, and else by gain per spend. */
  public List<Candidate> candidates() {
    return candidates;
  }

  /** Returns sentences on what the figures assume, and where they come from. */
  public String basis() {
    return basis;
  }
}
