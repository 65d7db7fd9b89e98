package dev.fmdp.solvers.forecast;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.planning.internal.Room;
import dev.fmdp.solvers.planning.internal.Valuation;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/**
 * Why a plan does this work and not that: the change in expected cost when one component's work
 * changes now, and the policy is followed from the next epoch. The figures hold every term of the
 * model. Where none can be had there are none, and {@link #basis()} says so.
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

  private Priorities(Plan plan, SolveRequest request, Deadline deadline) {
    Model model = plan.solution().model();
    Action action = plan.action();
    Room room = new Room(model, plan.state(), action);
    List<Valuation.Change> changes =
        Valuation.Change.all(
            model,
            plan.state(),
            (k, option) ->
                action.acts(k)
                    ? option == 0
                    : option > 0
                        && model.capacity() > 0
                        && !plan.isFixed(k)
                        && !room.fits(k, option));
    Valuation.Figures figures =
        new Valuation(plan.solution().policy(), request.withStart(plan.state()), deadline)
            .figures(action, changes);
    Comparator<Candidate> bestFirst = bestFirst(room.isFull());
    Map<Integer, Candidate> leftOut = new TreeMap<>();
    figures
        .costs()
        .forEach(
            (change, cost) -> {
              int k = change.component();
              if (action.acts(k)) {
                deferrals.put(k, cost);
              } else if (cost < 0) {
                String name = model.options(k, plan.state().get(k)).get(change.option()).action();
                leftOut.merge(
                    k,
                    new Candidate(k, name, room.spend(k, change.option()), -cost),
                    BinaryOperator.minBy(bestFirst));
              }
            });
    candidates = leftOut.values().stream().sorted(bestFirst).limit(MOST_CANDIDATES).toList();
    basis =
        (figures.costs().isEmpty()
                ? ""
                : "The money and crew that a job frees stay unused, and set-ups are counted afresh,"
                    + " so the figures of neighbours do not add up. ")
            + figures.basis();
  }

  private static Comparator<Candidate> bestFirst(boolean lacksCrews) {
    return Comparator.comparingDouble(one -> lacksCrews ? -one.gain : one.spend / one.gain);
  }

  /** Finds the priorities of a plan that was made for this request. */
  public static Priorities of(Plan plan, SolveRequest request) {
    return of(plan, request, Duration.ZERO);
  }

  /** Does the same when {@code spent} of the request's {@code timeLimit} has gone. */
  public static Priorities of(Plan plan, SolveRequest request, Duration spent) {
    return new Priorities(plan, request, Deadline.of(request, spent));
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
