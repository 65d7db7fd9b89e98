package dev.fmdp.hidden;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.UnsupportedModelException;
import java.util.Optional;
import java.util.Set;

/**
 * A plugin that turns a hidden model into a policy. Its ids are apart from those of the solvers for
 * seen states.
 */
public interface BeliefSolver extends Plugin {
  /**
   * Solves a model from its own beliefs. The same settings and seed give the same result on any
   * workers. Once the monitor is cancelled, it returns soon, with a legal policy and {@link
   * StopReason#CANCELLED}.
   *
   * @param request from {@link HiddenModel#request()}: the settings, seed, workers and monitor
   * @throws TooLargeException at once, if the model is beyond this solver
   * @throws UnsupportedModelException if the model has a feature that it does not support
   */
  BeliefSolution solve(HiddenModel model, SolveRequest request);

  /**
   * Says at once what solving would give and take. {@code auto} chooses among those that answer,
   * and plans are compared with the rules among them.
   */
  default Optional<SolverEstimate> estimate(HiddenModel model) {
    return Optional.empty();
  }

  /** Rebuilds a saved policy. By default it solves again; override it where that is slow. */
  default BeliefPolicy restore(HiddenModel model, SolveRequest request, Parameters parameters) {
    return solve(model, request).policy();
  }

  /** By default, everything that model format 3 lets hidden states go with. */
  @Override
  default Set<Feature> supports() {
    return Set.of(
        Feature.INDEPENDENT,
        Feature.CAPACITY,
        Feature.BUDGET,
        Feature.HORIZON,
        Feature.VISIT_COST,
        Feature.SYSTEM_FAILURE);
  }

  @Override
  default void requireSupport(Model model) {
    Plugin.super.requireSupport(HiddenModel.of(model).seen());
  }
}
