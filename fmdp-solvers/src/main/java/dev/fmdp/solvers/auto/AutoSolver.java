package dev.fmdp.solvers.auto;

import dev.fmdp.model.Feature;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.internal.component.OptimisticBound;
import dev.fmdp.solvers.internal.work.Capable;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.internal.work.TimedSolve;
import dev.fmdp.solvers.rules.internal.Baselines;
import dev.fmdp.solvers.search.internal.PolicySearch;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The solver {@code auto}. It asks every registered solver what it would prove and how long it
 * would take, and runs the one with the strongest {@link Guarantee} that is quick enough. Estimates
 * come from the model's size, never from a clock, so it decides the same on any machine with enough
 * memory. The solution is the chosen solver's own, unless that proves nothing and a baseline beats
 * it.
 */
public final class AutoSolver implements Solver {
  /** A bounded plan is near the optimum and takes seconds, so exactness is worth only as much. */
  private static final double SECONDS_FOR_OPTIMUM = 4;

  /** An exact solve this quick is the best that can be had, however little time is left. */
  private static final double INSTANT = 0.01;

  /** Beyond this, a weaker answer now is better than a stronger one later. */
  private static final double MOST_SECONDS = 300;

  /** A solver, with the settings that it takes from a request, and what it says of that. */
  private record Offer(Solver solver, SolveRequest request, SolverEstimate estimate) {
    /** A user who names a width wants it, however long that takes. */
    boolean isInsistedOn() {
      return request.settings().get(SearchSettings.WIDTH) > 0;
    }

    boolean provesABound() {
      return estimate.guarantee().compareTo(Guarantee.BOUNDED) <= 0;
    }

    /** An exact solve that is cut short has little to show, so it must fit a time limit. */
    boolean isQuickEnough(double seconds) {
      double forOptimum = Math.min(SECONDS_FOR_OPTIMUM, Math.max(seconds, INSTANT));
      return isInsistedOn()
          || estimate.seconds()
              <= (estimate.guarantee() == Guarantee.OPTIMAL ? forOptimum : MOST_SECONDS);
    }
  }

  private final Supplier<List<Solver>> solvers;

  /** Creates the solver. */
  public AutoSolver() {
    this(Solvers::all);
  }

  AutoSolver(Supplier<List<Solver>> solvers) {
    this.solvers = solvers;
  }

  /** Returns the best lower bound that is quick to prove from the request's start. */
  public static double lowerBound(SolveRequest request) {
    return new AutoSolver().proveBound(request.withSettings(Settings.defaults())).orElseThrow();
  }

  @Override
  public String id() {
    return Solvers.DEFAULT;
  }

  @Override
  public String description() {
    return "the solver that proves the most in reasonable time; it gets these settings";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SearchSettings.WIDTH, SearchSettings.GAP, SearchSettings.TIME_LIMIT);
  }

  @Override
  public Set<Feature> supports() {
    return others()
        .flatMap(solver -> solver.supports().stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    // Never as a rule, or a plan would be compared with auto itself.
    return offers(request).stream()
        .findFirst()
        .map(Offer::estimate)
        .filter(estimate -> !estimate.guarantee().isRule());
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    List<Offer> offers = offers(request);
    Deadline deadline = SearchSettings.solving(request);
    for (Offer offer : offers) {
      // A solver that takes the limit keeps to it by itself, and ends better than if it is stopped.
      Deadline own =
          offer.solver.settings().contains(SearchSettings.TIME_LIMIT)
              ? Deadline.none()
              : offer.provesABound() ? deadline : deadline.step();
      Optional<Solution> solution =
          attempt(offer, (solver, passed) -> TimedSolve.of(solver, passed, own));
      if (solution.isPresent()) {
        Solution chosen =
            solution.get().withNote("auto chose " + offer.solver.id() + reason(offer));
        return offer.provesABound() ? chosen : orBaseline(chosen, request, deadline);
      }
    }
    throw new TooLargeException(
        "no solver can take this model in the memory that Java may use; raise the heap with"
            + " JAVA_OPTS=-Xmx...");
  }

  private Solution orBaseline(Solution chosen, SolveRequest request, Deadline deadline) {
    PolicySearch search =
        new PolicySearch(request.withMonitor(deadline.watch(request.monitor())), true);
    search.enter(chosen.policy(), 0);
    search.enterBaselines();
    if (search.best().equals(chosen.policy())) {
      return chosen;
    }
    return Solution.of(this, request, search.best(), chosen.stopReason())
        .withNote(chosen.notes().get(chosen.notes().size() - 1))
        .withNote(Baselines.describe(search.best()).orElseThrow());
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return Baselines.restore(request.model(), parameters).orElseGet(() -> solve(request).policy());
  }

  @Override
  public OptionalDouble proveBound(SolveRequest request) {
    for (Offer offer : offers(request)) {
      if (offer.provesABound()) {
        OptionalDouble bound = attempt(offer, Solver::proveBound).orElse(OptionalDouble.empty());
        if (bound.isPresent()) {
          return bound;
        }
      }
    }
    return OptionalDouble.of(OptimisticBound.of(request.model(), request.start()));
  }

  private Stream<Solver> others() {
    return solvers.get().stream().filter(solver -> !(solver instanceof AutoSolver));
  }

  /** Returns the offers that are quick enough: the strongest first, and the quickest of equals. */
  private List<Offer> offers(SolveRequest request) {
    request.settings().resolve(this);

    return others()
        .flatMap(
            solver -> {
              SolveRequest own = request.withSettings(passedOn(request.settings(), solver));
              return Capable.estimate(solver, own)
                  .map(estimate -> new Offer(solver, own, estimate))
                  .stream();
            })
        .filter(offer -> offer.isQuickEnough(SearchSettings.solving(request).secondsLeft()))
        .sorted(
            Comparator.comparing((Offer offer) -> offer.estimate.guarantee())
                .thenComparing(offer -> !offer.isInsistedOn())
                .thenComparingDouble(offer -> offer.estimate.seconds()))
        .toList();
  }

  private static Settings passedOn(Settings given, Solver solver) {
    Map<String, String> taken = new HashMap<>(given.asMap());
    taken.keySet().retainAll(solver.settings().stream().map(Setting::key).toList());
    return Settings.of(taken);
  }

  private static <T> Optional<T> attempt(Offer offer, BiFunction<Solver, SolveRequest, T> job) {
    try {
      return Optional.of(job.apply(offer.solver, offer.request));
    } catch (TooLargeException e) {
      if (offer.isInsistedOn()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static String reason(Offer offer) {
    return switch (offer.estimate.guarantee()) {
      case OPTIMAL -> ", as the system is small enough.";
      case BOUNDED -> ", as an exact solve would take too long.";
      case APPROXIMATE, TUNED_RULE, FIXED_RULE ->
          ", as a close bound would need too much time or memory. Fewer states, or fewer neighbours"
              + " that affect wear, would allow one.";
    };
  }
}
