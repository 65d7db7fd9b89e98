package dev.fmdp.benchmarks.solving;

import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.Solvers;
import java.util.Arrays;
import java.util.List;

/** Solvers as they are named in settings and in notes. */
final class SolverIds {
  private SolverIds() {}

  /** Reads ids separated by commas, and refuses an unknown one. */
  static List<String> parse(String ids) {
    return Arrays.stream(ids.split(",", -1))
        .map(id -> Solvers.byId(id.strip()).id())
        .distinct()
        .toList();
  }

  /** Says which solver ran, with which settings, and why it stopped. */
  static String describe(Solution solution) {
    return solution.provenance().solver()
        + " "
        + solution.provenance().settings()
        + ": "
        + solution.stopReason().id();
  }
}
