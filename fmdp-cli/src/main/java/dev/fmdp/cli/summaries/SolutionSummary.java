package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.solvers.Provenance;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.StopReason;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says which solver made a policy, and why it stopped. */
public record SolutionSummary(
    Provenance made, StopReason stopReason, long iterations, List<String> notes) {
  public static SolutionSummary of(Solution solution) {
    return new SolutionSummary(
        solution.provenance(), solution.stopReason(), solution.iterations(), solution.notes());
  }

  public static SolutionSummary of(BeliefSolution solution) {
    return new SolutionSummary(solution.provenance(), solution.stopReason(), 0, solution.notes());
  }

  /** Returns a sentence on a solver that stopped short, if it did. */
  public Optional<String> doubt() {
    return Set.of(StopReason.TIME_LIMIT, StopReason.ITERATION_LIMIT, StopReason.DIVERGED)
            .contains(stopReason)
        ? Optional.of("The solver " + sentence())
        : Optional.empty();
  }

  public Json json() {

    return new Json()
        .put("solver", made.solver())
        .put("settings", made.settings().asMap())
        .put("seed", made.seed())
        .put("stopReason", stopReason.id())
        .put("iterations", iterations)
        .put("notes", notes);
  }

  public void addTo(Text text) {
    text.heading("Solver").line(sentence());
    notes.forEach(text::line);
  }

  /** Returns a sentence that starts with the solver's id. */
  public String sentence() {

    return made.solver()
        + " stopped"
        + (iterations > 0 ? " after " + Text.count(iterations, "iteration") : "")
        + " because "
        + cause()
        + ".";
  }

  private String cause() {
    return switch (stopReason) {
      case CONVERGED -> "it had converged";
      case GAP_REACHED -> "its policy was as close to its bound as was asked";
      case COMPLETED -> "its work was complete";
      case STALLED -> "more work had stopped helping";
      case ITERATION_LIMIT -> "it reached its limit on iterations; a higher one may do better";
      case TIME_LIMIT -> "it reached its limit on time; a higher one may do better";
      case DIVERGED -> "it diverged; the policy is the best that it saw before that";
      case CANCELLED -> "it was cancelled";
    };
  }
}
