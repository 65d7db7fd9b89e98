package dev.fmdp.hidden.internal.solving;

import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.BeliefSolvers;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.internal.work.SearchSettings;
import java.util.Comparator;
import java.util.List;

/**
 * Hands a model to the solver with the strongest guarantee, of those that expect to finish in time.
 */
public final class Auto implements BeliefSolver {
  @Override
  public String id() {
    return Solvers.DEFAULT;
  }

  @Override
  public String description() {
    return "point-based for a few components, and priced-beliefs for many";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SearchSettings.TIME_LIMIT);
  }

  @Override
  public BeliefSolution solve(HiddenModel model, SolveRequest request) {
    request.settings().resolve(this);
    record Offer(BeliefSolver solver, SolverEstimate estimate) {}
    // Of equal guarantees the first listed wins, as it is the more thorough.
    BeliefSolver chosen =
        BeliefSolvers.all().stream()
            .filter(solver -> solver.supports().containsAll(model.seen().features()))
            .flatMap(
                solver ->
                    solver.estimate(model).map(estimate -> new Offer(solver, estimate)).stream())
            .filter(offer -> Double.isFinite(offer.estimate().seconds()))
            .min(Comparator.comparing(offer -> offer.estimate().guarantee()))
            .orElseThrow()
            .solver();
    return chosen.solve(
        model,
        chosen.settings().contains(SearchSettings.TIME_LIMIT)
            ? request
            : request.withSettings(Settings.defaults()));
  }
}
