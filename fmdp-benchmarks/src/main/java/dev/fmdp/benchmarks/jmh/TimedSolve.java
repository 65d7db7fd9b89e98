package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.internal.AnySolver;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.work.Monitors;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import java.util.Locale;
import java.util.Optional;

/** A solve that is given up at a time limit, as a benchmark's parameters describe it. */
final class TimedSolve {
  private final AnySolver solver;
  private final Model model;
  private final SolveRequest request;

  /** The solve ran into its time limit, so its time says nothing. */
  static final class TooSlowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooSlowException(double seconds) {
      super(String.format(Locale.ROOT, "too slow: not solved in %.0f s", seconds));
    }
  }

  /** Takes {@code settings} as {@code key=value;key=value}, and 0 threads for all cores. */
  TimedSolve(String solverId, String scenario, int components, int threads, String settings) {
    Instance instance = Problems.instance(scenario, components);
    model = instance.model();
    solver = AnySolver.byId(solverId, model.hasHiddenStates());
    solver.plugin().requireSupport(model);
    request =
        AnySolver.request(instance)
            .withWorkers(threads == 0 ? Workers.allCores() : Workers.of(threads))
            .withSettings(parse(settings).resolve(solver.plugin()));
  }

  private static Settings parse(String text) {
    Settings settings = Settings.defaults();
    for (String entry : text.split(";", -1)) {
      String[] parts = entry.split("[=:]", 2);
      if (parts.length == 2) {
        settings = settings.with(parts[0].strip(), parts[1]);
      } else if (!entry.isBlank()) {
        throw new InvalidInputException("a solver's setting is key=value, not '" + entry + "'");
      }
    }
    return settings;
  }

  /** Returns what the solver says that its result can be trusted for. */
  Optional<Guarantee> guarantee() {
    return solver.estimate(model, request).map(SolverEstimate::guarantee);
  }

  /** Solves within {@code seconds}, or with no limit if that is 0. */
  AnySolver.Solved solve(double seconds, Monitor monitor) {
    AnySolver.Solved solution =
        solver.solve(model, request.withMonitor(Monitors.withCutOff(monitor, seconds)));
    if (solution.stopReason() == StopReason.CANCELLED) {
      throw new TooSlowException(seconds);
    }
    return solution;
  }
}
