package dev.fmdp.solvers.internal.files;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Provenance;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a policy file holds, whether its policy is for states or for beliefs. */
public record SavedPolicy(
    Model model,
    Provenance made,
    Parameters parameters,
    boolean byEpoch,
    StopReason stopReason,
    long iterations,
    OptionalDouble lowerBound,
    OptionalDouble errorBound,
    Optional<BudgetPrices> budgetPrices,
    List<String> notes) {
  public static SavedPolicy of(Solution solution) {
    return new SavedPolicy(
        solution.model(),
        solution.provenance(),
        solution.policy().parameters(),
        solution.policy().stationaryFrom() > 0,
        solution.stopReason(),
        solution.iterations(),
        solution.lowerBound(),
        solution.errorBound(),
        solution.budgetPrices(),
        solution.notes());
  }

  /**
   * Returns a request for a model, with the start, settings and seed that the policy was made with.
   */
  public SolveRequest request(Model seen) {
    return SolveRequest.of(seen)
        .withStart(made.start())
        .withSettings(made.settings())
        .withSeed(made.seed());
  }
}
