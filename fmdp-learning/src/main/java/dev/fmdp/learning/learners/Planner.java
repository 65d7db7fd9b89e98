package dev.fmdp.learning.learners;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StateCostSolver;
import dev.fmdp.solvers.exact.ExactSolver;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The solver that a learner plans with, as its settings choose it, started warm each time. */
final class Planner {
  private static final String BY_SIZE = "by-size";

  /** A learner plans dozens of times, so it solves exactly only where that is almost instant. */
  private static final double EXACT_STATES = 10_000;

  /** Beyond this many components, a first plan by fitted value iteration (FVI) is too rough. */
  private static final int FVI_COMPONENTS = 200;

  /** A refit starts from the last plan's values, so a few iterations adapt it to the new counts. */
  private static final int REFIT_ITERATIONS = 12;

  /** The setting that says how often a solver draws the states that it fits its values on. */
  private static final String ROUNDS = "rounds";

  static final Setting<String> SOLVER =
      Setting.ofText(
          "planner",
          BY_SIZE,
          "the solver to plan with; by-size is exact up to 10,000 states, fvi up to 200 components,"
              + " then auto");
  static final Setting<String> SOLVER_SETTINGS =
      Setting.ofText(
          "plannerSettings", "", "the planner's own settings, such as width=2,samples=500");

  private final LearnRequest request;
  private final Solver solver;
  private final Settings settings;
  private final Solver warmSolver;
  private final Settings warmSettings;
  private @Nullable Policy latest;

  /** Reads the planner's id from {@code choice}, and refuses a wrong id or setting at once. */
  Planner(LearnRequest request, Setting<String> choice) {
    this.request = request;
    Model system = request.blueprint().assumed();
    String id = request.settings().get(choice);
    settings = parse(request.settings().get(SOLVER_SETTINGS));
    boolean bySize = id.equals(BY_SIZE);
    Solver exact = new ExactSolver();
    boolean exactly =
        Math.pow(system.stateCount(), system.size()) <= EXACT_STATES
            && exact.supports().containsAll(system.features());
    // A large system gets a thorough first plan, and then short refits of it. A fit to a horizon
    // starts afresh from there each time, so it cannot be short.
    boolean refits =
        bySize
            && !exactly
            && system.size() > FVI_COMPONENTS
            && !system.objective().isFinite()
            && settings.asMap().isEmpty();
    warmSolver = !bySize ? Solvers.byId(id) : exactly ? exact : new FittedValueIteration();
    solver = refits ? Solvers.byId(Solvers.DEFAULT) : warmSolver;
    settings.resolve(solver);
    solver.requireSupport(system);
    warmSolver.requireSupport(system);
    Settings warm = refits ? settings.with("iterations", REFIT_ITERATIONS) : settings;
    // The last policy already shows which states matter, so one round of fitting is enough.
    boolean oneRound = !settings.asMap().containsKey(ROUNDS) && fitsInRounds(warmSolver, system);
    warmSettings = oneRound ? warm.with(ROUNDS, 1) : warm;
  }

  /** Returns whether a solver says that it approximates the values, in several rounds. */
  private static boolean fitsInRounds(Solver solver, Model system) {
    return solver.settings().stream().map(Setting::key).anyMatch(ROUNDS::equals)
        && solver
            .estimate(SolveRequest.of(system))
            .filter(estimate -> estimate.guarantee() == Guarantee.APPROXIMATE)
            .isPresent();
  }

  private static Settings parse(String text) {
    Settings settings = Settings.defaults();
    for (String pair : text.isBlank() ? new String[0] : text.split("[,;]", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InvalidInputException(
            "the setting 'plannerSettings' needs key=value pairs, not " + Names.quote(pair));
      }
      settings = settings.with(parts[0].strip(), parts[1]);
    }
    return settings;
  }

  boolean takesStateCosts() {
    return solver instanceof StateCostSolver;
  }

  /** Returns the policy to act on until the next call. */
  Policy replan(Model model, State state) {
    latest = (latest == null ? solver : warmSolver).solve(warmRequest(model, state)).policy();
    return latest;
  }

  /** As {@link #replan(Model, State)}, for a planner that {@link #takesStateCosts()}. */
  Policy replan(Model model, State state, ToDoubleFunction<State> stateCost) {
    latest = ((StateCostSolver) solver).solve(warmRequest(model, state), stateCost).policy();
    return latest;
  }

  /** Solves from cold, so that the solution's provenance is enough to make it again. */
  Solution solve(Model model, State state) {
    return solver.solve(request(model, state));
  }

  private SolveRequest warmRequest(Model model, State state) {
    SolveRequest cold = request(model, state);
    return latest == null ? cold : cold.withSettings(warmSettings).withWarmStart(latest);
  }

  private SolveRequest request(Model model, State state) {
    return SolveRequest.of(model)
        .withStart(state)
        .withSettings(settings)
        .withSeed(request.seed())
        .withWorkers(request.workers())
        .withMonitor(request.monitor());
  }
}
