package dev.fmdp.solvers.auto;

import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.bounds.DualSolver;
import dev.fmdp.solvers.exact.ExactSolver;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import dev.fmdp.solvers.rules.BestThreshold;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The solver {@code auto}: {@code exact} when that takes seconds, and otherwise {@code dual}, or
 * failing that {@code fvi} or {@code threshold}. It decides from the model's size, never from a
 * clock, so it decides the same on any machine with enough memory. The solution is the chosen
 * solver's own.
 */
public final class AutoSolver implements Solver {
  /** About four seconds of {@code exact} on two cores. */
  private static final double QUICK_WORK = 4e10;

  private static final List<String> PASSED_ON = List.of("width", "gap", "timeLimit");

  /** Creates the solver. */
  public AutoSolver() {}

  /**
   * Returns the best lower bound that is quick to prove from the request's start, if any fits in
   * memory.
   */
  public static OptionalDouble lowerBound(SolveRequest request) {
    SolveRequest plain = request.withSettings(Settings.defaults());
    try {
      return (ExactSolver.work(request.model()) <= QUICK_WORK
              ? new ExactSolver().solve(plain)
              : new DualSolver().solve(plain.with("policy", "greedy")))
          .lowerBound();
    } catch (TooLargeException e) {
      return OptionalDouble.empty();
    }
  }

  @Override
  public String id() {
    return Solvers.DEFAULT;
  }

  @Override
  public String description() {
    return "exact when that takes seconds, and otherwise dual, which gets these settings";
  }

  @Override
  public List<Setting<?>> settings() {
    return new DualSolver()
        .settings().stream().filter(setting -> PASSED_ON.contains(setting.key())).toList();
  }

  @Override
  public Solution solve(SolveRequest request) {
    Settings given = request.settings().resolve(this);
    SolveRequest plain = request.withSettings(Settings.defaults());
    if (ExactSolver.work(request.model()) <= QUICK_WORK) {
      return new ExactSolver()
          .solve(plain)
          .withNote("auto chose exact, as the system is small enough.");
    }
    try {
      return new DualSolver()
          .solve(request.withSettings(given))
          .withNote("auto chose dual, as exact would take too long.");
    } catch (TooLargeException noBound) {
      if (request.settings().asMap().containsKey("width")) {
        throw noBound;
      }
      try {
        return new FittedValueIteration()
            .solve(plain)
            .withNote("auto chose fvi, as no bound fits in memory.");
      } catch (TooLargeException noFit) {
        return new BestThreshold()
            .solve(plain)
            .withNote("auto chose threshold, as no other solver fits in memory.");
      }
    }
  }
}
