package dev.fmdp.benchmarks.internal;

import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.BeliefSolvers;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Provenance;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.problems.Instance;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A solver of the kind that a model needs: for states that are seen, or for hidden ones. */
public record AnySolver(Plugin plugin) {
  /** What a solve gave. Its policy is in exactly one of the last two. */
  public record Solved(
      Provenance made,
      StopReason stopReason,
      OptionalDouble lowerBound,
      Optional<Solution> seen,
      Optional<BeliefSolution> hidden) {}

  /** Returns the solvers of one kind. */
  public static List<? extends Plugin> all(boolean hidden) {
    return hidden ? BeliefSolvers.all() : Solvers.all();
  }

  /**
   * Returns the solver with this id, of the kind asked for if there is one, and otherwise of the
   * other.
   */
  public static AnySolver byId(String id, boolean hidden) {
    return new AnySolver(
        Stream.<Plugin>concat(all(hidden).stream(), all(!hidden).stream())
            .filter(one -> one.id().equals(id))
            .findFirst()
            .orElseGet(() -> Solvers.byId(id)));
  }

  /** Returns a request from an instance's start. */
  public static SolveRequest request(Instance instance) {
    return instance.model().hasHiddenStates()
        ? HiddenModel.of(instance.model()).request()
        : SolveRequest.of(instance.model()).withStart(instance.start());
  }

  public Optional<SolverEstimate> estimate(Model model, SolveRequest request) {
    return plugin instanceof BeliefSolver solver
        ? solver.estimate(HiddenModel.of(model))
        : ((Solver) plugin).estimate(request);
  }

  public Solved solve(Model model, SolveRequest request) {
    if (plugin instanceof BeliefSolver solver) {
      BeliefSolution made = solver.solve(HiddenModel.of(model), request);
      return new Solved(
          made.provenance(),
          made.stopReason(),
          made.lowerBound(),
          Optional.empty(),
          Optional.of(made));
    }
    Solution made = ((Solver) plugin).solve(request);
    return new Solved(
        made.provenance(),
        made.stopReason(),
        made.lowerBound(),
        Optional.of(made),
        Optional.empty());
  }
}
