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
import dev.fmdp.solvers.internal.OptimisticBound;
import dev.fmdp.solvers.internal.Windows;
import dev.fmdp.solvers.rules.BestThreshold;
import java.util.List;
import java.util.Optional;

/**
 * The solver {@code auto}: {@code exact} when that takes seconds, and otherwise {@code dual}, or
 * failing that {@code fvi} or {@code threshold}. It decides from the model's size, never from a
 * clock, so it decides the same on any machine with enough memory. The solution is the chosen
 * solver's own.
 */
public final class AutoSolver implements Solver {
  /** About four seconds of {@code exact} on two cores. */
  private static final double QUICK_WORK = 4e10;

  // About five minutes each.
  private static final double MOST_DUAL_WORK = 6e7;
  private static final double MOST_DECISION_WORK = 3e6;

  private static final String TOO_WIDE =
      ", as dual would need too much time or memory. Fewer states or a smaller radius would allow a"
          + " close bound.";
  private static final List<String> PASSED_ON = List.of("width", "gap", "timeLimit");

  /** Creates the solver. */
  public AutoSolver() {}

  /** Returns the best lower bound that is quick to prove from the request's start. */
  public static double lowerBound(SolveRequest request) {
    SolveRequest plain = request.withSettings(Settings.defaults());
    return exact(plain)
        .or(() -> dual(plain.with("policy", "greedy")))
        .map(solution -> solution.lowerBound().orElse(0))
        .orElseGet(() -> OptimisticBound.of(request.model(), request.start()));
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
    boolean widthGiven = !"0".equals(given.asMap().get("width"));
    Optional<Solution> exact = exact(plain);
    if (exact.isPresent()) {
      return exact.get().withNote("auto chose exact, as the system is small enough.");
    }
    Optional<Solution> dual =
        widthGiven ? Optional.of(new DualSolver().solve(request)) : dual(request);
    if (dual.isPresent()) {
      return dual.get().withNote("auto chose dual, as exact would take too long.");
    }
    boolean quickDecisions = Windows.decisionWork(request.model(), 1) <= MOST_DECISION_WORK;
    Optional<Solution> fitted = attempt(quickDecisions, new FittedValueIteration(), plain);
    if (fitted.isPresent()) {
      return fitted.get().withNote("auto chose fvi" + TOO_WIDE);
    }
    return new BestThreshold().solve(plain).withNote("auto chose threshold" + TOO_WIDE);
  }

  private static Optional<Solution> exact(SolveRequest request) {
    return attempt(ExactSolver.work(request.model()) <= QUICK_WORK, new ExactSolver(), request);
  }

  private static Optional<Solution> dual(SolveRequest request) {
    return attempt(
        DualSolver.work(request.model(), request.start()) <= MOST_DUAL_WORK,
        new DualSolver(),
        request);
  }

  private static Optional<Solution> attempt(
      boolean quickEnough, Solver solver, SolveRequest request) {
    try {
      return quickEnough ? Optional.of(solver.solve(request)) : Optional.empty();
    } catch (TooLargeException e) {
      return Optional.empty();
    }
  }
}
