package dev.fmdp.solvers;

import dev.fmdp.model.Model;
import dev.fmdp.model.Version;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A solver's result: a policy, how it was made, why the solver stopped and what it proved.
 * Immutable.
 */
public final class Solution {
  private final Model model;
  private final Provenance provenance;
  private final Policy policy;
  // Set only on a fresh copy, before it is handed out.
  private StopReason stopReason;
  private long iterations;
  private OptionalDouble lowerBound = OptionalDouble.empty();
  private OptionalDouble errorBound = OptionalDouble.empty();
  private List<String> notes = List.of();
  private Optional<BudgetPrices> budgetPrices = Optional.empty();

  Solution(Model model, Provenance provenance, Policy policy, StopReason stopReason) {
    this.model = model;
    this.provenance = provenance;
    this.policy = policy;
    this.stopReason = stopReason;
  }

  private Solution with(Consumer<Solution> change) {
    Solution copy = new Solution(model, provenance, policy, stopReason);
    copy.iterations = iterations;
    copy.lowerBound = lowerBound;
    copy.errorBound = errorBound;
    copy.notes = notes;
    copy.budgetPrices = budgetPrices;
    change.accept(copy);
    return copy;
  }

  /**
   * Returns what {@code solver} made of {@code request}, with no bounds yet. It refuses a model
   * that the solver does not support, so no such solve can end in a result.
   */
  public static Solution of(
      Solver solver, SolveRequest request, Policy policy, StopReason stopReason) {
    solver.requireSupport(request.model());
    Provenance provenance =
        new Provenance(
            solver.id(),
            request.settings().resolve(solver),
            request.seed(),
            request.start(),
            Version.current());
    return new Solution(request.model(), provenance, policy, stopReason);
  }

  /** Replaces the reason for stopping, as a caller does who cancelled for a reason of its own. */
  public Solution withStopReason(StopReason reason) {
    return with(copy -> copy.stopReason = reason);
  }

  /** Records the number of iterations. */
  public Solution withIterations(long count) {
    return with(copy -> copy.iterations = count);
  }

  /** Records a proven lower bound on the optimal cost from the request's start. */
  public Solution withLowerBound(double bound) {
    return with(copy -> copy.lowerBound = OptionalDouble.of(bound));
  }

  /**
   * Records a proven bound on the distance from {@link Policy#value} to the optimal cost, in every
   * state. The policy must be greedy for those values.
   */
  public Solution withErrorBound(double bound) {
    return with(copy -> copy.errorBound = OptionalDouble.of(bound));
  }

  /** Adds a sentence for the user, such as a choice that the solver made. */
  public Solution withNote(String note) {
    return with(copy -> copy.notes = Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** Records what one more unit of the model's budget would save, from the request's start. */
  public Solution withBudgetPrices(BudgetPrices prices) {
    return with(copy -> copy.budgetPrices = Optional.of(prices));
  }

  /** Returns the model that was solved. */
  public Model model() {
    return model;
  }

  /** Returns how the policy was made. */
  public Provenance provenance() {
    return provenance;
  }

  /** Returns the policy. */
  public Policy policy() {
    return policy;
  }

  /** Returns why the solver stopped. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** Returns the number of iterations, in the solver's own unit. */
  public long iterations() {
    return iterations;
  }

  /** Returns a proven lower bound on the optimal cost from {@link Provenance#start()}. */
  public OptionalDouble lowerBound() {
    return lowerBound;
  }

  /** Returns a proven bound on the distance from {@link Policy#value} to the optimal cost. */
  public OptionalDouble errorBound() {
    return errorBound;
  }

  /** Returns what one more unit of budget would save from the start, if the solver says. */
  public Optional<BudgetPrices> budgetPrices() {
    return budgetPrices;
  }

  /** Returns the solver's remarks for the user. */
  public List<String> notes() {
    return notes;
  }
}
