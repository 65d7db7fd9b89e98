package dev.fmdp.hidden;

import dev.fmdp.internal.text.Names;
import dev.fmdp.solvers.Plugins;
import dev.fmdp.solvers.UnsupportedModelException;
import java.util.List;

/** Finds the registered solvers for hidden states, built-in or not. */
public final class BeliefSolvers {
  private BeliefSolvers() {}

  /** Returns every one. */
  public static List<BeliefSolver> all() {
    return Plugins.load(BeliefSolver.class).all();
  }

  /** Returns the one with this id, such as {@code auto}, or refuses with those that there are. */
  public static BeliefSolver byId(String id) {
    List<BeliefSolver> all = all();
    return all.stream()
        .filter(solver -> solver.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new UnsupportedModelException(
                    Names.quote(id)
                        + " is no solver for hidden states; those are "
                        + String.join(", ", all.stream().map(BeliefSolver::id).toList())));
  }
}
