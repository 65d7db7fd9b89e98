package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.solvers.Provenance;
import dev.fmdp.solvers.Solution;

/** Says which solver made a policy, and why it stopped. */
public record SolutionSummary(Solution solution) {
  public Json json() {
    Provenance made = solution.provenance();
    return new Json()
        .put("solver", made.solver())
        .put("settings", made.settings().asMap())
        .put("seed", made.seed())
        .put("stopReason", solution.stopReason().id())
        .put("iterations", solution.iterations())
        .put("notes", solution.notes());
  }

  public void addTo(Text text) {
    text.heading("Solver").line(sentence());
    solution.notes().forEach(text::line);
  }

  /** Returns a sentence that starts with the solver's id. */
  public String sentence() {
    long iterations = solution.iterations();
    return solution.provenance().solver()
        + " stopped"
        + (iterations > 0 ? " after " + Text.count(iterations, "iteration") : "")
        + " because "
        + cause()
        + ".";
  }

  private String cause() {
    return switch (solution.stopReason()) {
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
