package dev.fmdp.hidden;

import dev.fmdp.model.Version;
import dev.fmdp.solvers.Provenance;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A {@link BeliefSolver}'s result: a policy, how it was made, why the solver stopped and what it
 * proved. Immutable.
 */
public final class BeliefSolution {
  private final HiddenModel model;
  private final Provenance provenance;
  private final BeliefPolicy policy;
  private final StopReason stopReason;
  private final OptionalDouble lowerBound;
  private final List<String> notes;

  BeliefSolution(
      HiddenModel model,
      Provenance provenance,
      BeliefPolicy policy,
      StopReason stopReason,
      OptionalDouble lowerBound,
      List<String> notes) {
    this.model = model;
    this.provenance = provenance;
    this.policy = policy;
    this.stopReason = stopReason;
    this.lowerBound = lowerBound;
    this.notes = notes;
  }

  /**
   * Returns what a solver made of a model, with no bound yet. It refuses a model that the solver
   * does not support.
   */
  public static BeliefSolution of(
      BeliefSolver solver,
      HiddenModel model,
      SolveRequest request,
      BeliefPolicy policy,
      StopReason stopReason) {
    solver.requireSupport(model.model());
    Provenance made =
        new Provenance(
            solver.id(),
            request.settings().resolve(solver),
            request.seed(),
            model.start().likeliest(),
            Version.current());
    return new BeliefSolution(model, made, policy, stopReason, OptionalDouble.empty(), List.of());
  }

  /** Records a proven lower bound on the optimal cost from the model's beliefs. */
  public BeliefSolution withLowerBound(double bound) {
    return new BeliefSolution(
        model, provenance, policy, stopReason, OptionalDouble.of(bound), notes);
  }

  /** Replaces the reason for stopping, as a caller does who cancelled for a reason of its own. */
  public BeliefSolution withStopReason(StopReason reason) {
    return new BeliefSolution(model, provenance, policy, reason, lowerBound, notes);
  }

  /** Adds a sentence for the user, such as a choice that the solver made. */
  public BeliefSolution withNote(String note) {
    return new BeliefSolution(
        model,
        provenance,
        policy,
        stopReason,
        lowerBound,
        Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** Returns the model that was solved. */
  public HiddenModel model() {
    return model;
  }

  /** Returns how the policy was made. Its start is the likeliest state. */
  public Provenance provenance() {
    return provenance;
  }

  /** Returns the policy. */
  public BeliefPolicy policy() {
    return policy;
  }

  /** Returns why the solver stopped. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** Returns a proven lower bound on the optimal cost from the model's beliefs. */
  public OptionalDouble lowerBound() {
    return lowerBound;
  }

  /** Returns the solver's remarks for the user. */
  public List<String> notes() {
    return notes;
  }
}
