package dev.fmdp.solvers.planning.internal;

import dev.fmdp.internal.text.Words;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.PairedRuns;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.costs.SharedCost;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Monitors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a change to a policy's first action would cost, with every term of the model in it. It
 * takes exact values if they are cheap; then the policy's own, or paired runs where those would be
 * poor; and otherwise it says that the figures are not known.
 */
public final class Valuation {
  /** The component-epochs to simulate for a list of changes, or for one whole action. */
  private static final double WORK = 2e6;

  /** One component takes another option. */
  public record Change(int component, int option) {
    /** Lists the changes in a state that a test of component and option chooses. */
    public static List<Change> all(Model model, State state, BiPredicate<Integer, Integer> chosen) {
      return IntStream.range(0, model.size())
          .boxed()
          .flatMap(
              k ->
                  IntStream.range(0, model.options(k, state.get(k)).size())
                      .filter(option -> chosen.test(k, option))
                      .mapToObj(option -> new Change(k, option)))
          .toList();
    }

    Action appliedTo(Action action) {
      int[] options = action.toArray();
      options[component] = option;
      return Action.of(options);
    }
  }

  /**
   * What changes would add to the expected cost.
   *
   * @param costs by change; empty if they are not known
   * @param basis where they come from, as a sentence
   */
  public record Figures(Map<Change, Double> costs, String basis) {}

  private final Policy policy;
  private final SolveRequest request;
  private final Model model;
  private final Optional<ActionValues> exact;
  private final Optional<ActionValues> own;
  private @Nullable PairedRuns runs;

  /** Values a policy at the request's start, and does no long work after the deadline. */
  public Valuation(Policy policy, SolveRequest request, Deadline deadline) {
    this.policy = policy;
    this.request = request.withMonitor(Monitors.silent(deadline.watch(request.monitor())));
    model = request.model();
    exact = ListedValues.of(policy, this.request);
    own =
        policy instanceof GreedyPolicy greedy
            ? Optional.of(greedy.in(0).actionValues(request.start()))
            : Optional.empty();
  }

  /** Returns values to search by. They may miss a term, unless they {@link #areComplete}. */
  public ActionValues values() {
    return exact.or(() -> own).orElse(this::alone);
  }

  boolean isExact() {
    return exact.isPresent();
  }

  boolean areComplete() {
    return exact
        .or(() -> own)
        .filter(values -> values.seesWholeSystem() || !ModelCosts.hasWholeSystemTerm(model))
        .isPresent();
  }

  /** Returns what each of these changes to an action would cost, whether or not it fits. */
  public Figures figures(Action action, List<Change> changes) {
    if (changes.isEmpty()) {
      return new Figures(Map.of(), "There is no work to put off, and none is left out.");
    }
    if (isExact()) {
      return new Figures(read(action, changes), "The figures are exact.");
    }
    // Even a fit that saw a term of the whole system holds it only roughly.
    boolean local = own.isPresent() && !ModelCosts.hasWholeSystemTerm(model);
    return (local ? Optional.<Figures>empty() : simulated(action, changes))
        .orElseGet(
            () ->
                areComplete()
                    ? new Figures(
                        read(action, changes),
                        "The figures are estimates from the policy's own values.")
                    : new Figures(
                        Map.of(),
                        "What each job is worth is not known: this policy has no values that hold"
                            + " every term of the model, and simulation could not settle it in the"
                            + " time allowed."));
  }

  Map<Change, Double> read(Action action, List<Change> changes) {
    ActionValues.Changes values = values().around(action);
    Map<Change, Double> costs = new LinkedHashMap<>();
    changes.forEach(change -> costs.put(change, values.of(change.component, change.option)));
    return costs;
  }

  private Optional<Figures> simulated(Action action, List<Change> changes) {
    double each = WORK / changes.stream().map(change -> kindOf(change, action)).distinct().count();
    if (each < PairedRuns.leastWork(model)) {
      return Optional.empty();
    }
    Map<Object, Optional<Saving>> byKind = new HashMap<>();
    Map<Change, Double> costs = new LinkedHashMap<>();
    double widest = 0;
    for (Change change : changes) {
      Optional<Saving> cost =
          byKind.computeIfAbsent(
              kindOf(change, action),
              kind -> runs().extraCost(action, change.appliedTo(action), each));
      if (cost.isEmpty()) {
        return Optional.empty();
      }
      costs.put(change, cost.get().mean());
      widest = Math.max(widest, cost.get().halfWidth());
    }
    String within =
        Words.grouped(
            new BigDecimal(widest).round(new MathContext(2, RoundingMode.UP)).doubleValue());
    return Optional.of(
        new Figures(costs, "The figures are simulated, each to within " + within + " at 95%."));
  }

  /** Like components with no neighbours are interchangeable, so one of them is simulated. */
  private Object kindOf(Change change, Action action) {
    int k = change.component;
    return model.neighbourhood().linked(k).length > 0
        ? change
        : List.of(
            model.type(k),
            model.components().get(k).costScale(),
            request.start().get(k),
            action.get(k),
            change.option);
  }

  /** Returns what taking {@code other} in place of {@code base} adds, by paired runs. */
  public Optional<Saving> simulatedCost(Action base, Action other) {
    return runs().extraCost(base, other, WORK);
  }

  private PairedRuns runs() {
    if (runs == null) {
      runs = new PairedRuns(request, policy);
    }
    return runs;
  }

  /** Values each component as if it stood alone, with no limit on later work. */
  private ActionValues.Changes alone(Action action) {
    State state = request.start();
    double[][] after = Standalone.afterAction(model, Standalone.values(model));
    SharedCost shared = new SharedCost(model, action);
    return (k, option) -> {
      List<Option> options = model.options(k, state.get(k));
      double change =
          shared.change(k, option)
              + model.optionCost(k, state.get(k), option)
              - model.optionCost(k, state.get(k), action.get(k));
      for (int to = 0; to < after[k].length; to++) {
        change +=
            after[k][to]
                * (options.get(option).probability(to)
                    - options.get(action.get(k)).probability(to));
      }
      return change;
    };
  }
}
