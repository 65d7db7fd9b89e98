package dev.fmdp.solvers.search.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicyRace;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.policy.Incumbent;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Monitors;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.rules.internal.Baselines;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a solver's policy. It races what the solver offers against the baselines, and against a
 * refit by {@code fvi}, and makes the winner the solver's answer.
 */
public final class PolicySearch implements Incumbent {
  /** The component-epochs for which one policy is simulated, at most, and at most per component. */
  private static final double WORK = 1e6;

  private static final double WORK_PER_COMPONENT = 2e4;

  /** A refit may take this many seconds. */
  private static final double REFIT_SECONDS = 60;

  /**
   * A refit is worth it beyond this gap; or where the bound's own policy is usually good, beyond
   * the second.
   */
  private static final double REFIT_GAP = 0.02;

  private static final double WIDE_GAP = 0.08;

  private final SolveRequest given;
  private final SolveRequest request;
  private final Deadline deadline;
  private final boolean simulates;
  private @Nullable PolicyRace race;
  private @Nullable Policy latest;
  private boolean hasBaselines;
  private boolean hasRefit;

  /**
   * Ends with the solver's share of the time limit. Unless it {@code simulates}, it keeps the last
   * policy.
   */
  public PolicySearch(SolveRequest given, boolean simulates) {
    this.given = given;
    this.simulates = simulates;
    deadline = SearchSettings.solving(given);
    request =
        given
            .withSettings(Settings.defaults())
            .withMonitor(Monitors.silent(deadline.watch(given.monitor())));
  }

  /** Returns when the solver's time is up. */
  public Deadline deadline() {
    return deadline;
  }

  /** Returns the request for the solver's own work: silent, and cancelled when the time is up. */
  public SolveRequest request() {
    return request;
  }

  /** Races a policy against the best so far. */
  public void enter(Policy policy, double bound) {
    latest = policy;
    if (simulates) {
      if (race == null) {
        race =
            new PolicyRace(
                request, Math.min(WORK, WORK_PER_COMPONENT * request.model().size()), policy);
      }
      race.raiseBound(bound);
      race.offer(policy);
      report(bound);
    }
  }

  private void report(double bound) {
    if (race != null && race.bestMean() > bound) {
      given.monitor().best(race.bestMean(), bound);
    }
  }

  /**
   * The first policy is followed by all else that may beat it, so that the rest of the time is the
   * bound's.
   */
  @Override
  public void offer(GreedyPolicy policy, double bound) {
    enter(policy, bound);
    // With no bound yet, nothing could show that a rule is good enough.
    if (bound > 0) {
      enterBaselines();
    }
    Model model = request.model();
    boolean blind =
        model.terms().network() || ModelCosts.hasWholeSystemTerm(model) || Limit.isBudgeted(model);
    if (!hasRefit
        && gap(bound)
            > Math.max(given.settings().get(SearchSettings.GAP), blind ? REFIT_GAP : WIDE_GAP)) {
      hasRefit = true;
      refit(policy);
    }
    enterBaselines();
    report(bound);
  }

  /** Races the rules, once. One of them ends the search on {@code plant-30-needs-26} 4 s sooner. */
  public void enterBaselines() {
    if (race != null && !hasBaselines && !request.monitor().cancelled()) {
      hasBaselines = true;
      Baselines.offerTo(race, request);
    }
  }

  @Override
  public double gap(double bound) {
    if (race == null || bound <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    race.raiseBound(bound);
    double cost = race.leastCost();
    report(bound);
    return cost <= bound ? 0 : cost / bound - 1;
  }

  /** Returns whether even the bottom of the best policy's interval is beyond a gap. */
  public boolean isClearlyBeyond(double gap, double bound) {
    return race != null
        && (Double.isInfinite(gap(bound))
            || 2 * race.bestMean() - race.leastCost() > (1 + gap) * bound);
  }

  /**
   * Fits values on the states that the best policy really visits. A bound's own values are firm
   * only where its relaxed flows go, see a network only link by link, and hardly see a visit or a
   * system failure. The refit saves 5% on {@code track-100-two-crews}, and 1.5% to 2.5% on {@code
   * wind-farm-40-visit}, {@code mains-grid-84-ample} and the README's road. It is shortened to fit
   * a share of any time limit.
   */
  private void refit(GreedyPolicy start) {
    if (race == null || request.monitor().cancelled()) {
      return;
    }
    given.monitor().progress("improving the policy", 0);
    double seconds = Math.min(deadline.step().secondsLeft(), REFIT_SECONDS);
    FittedValueIteration fvi = new FittedValueIteration();
    // Values with a cost of the whole system take a round longer to settle.
    SolveRequest whole =
        request
            .withWarmStart(start)
            .with("rounds", ModelCosts.hasWholeSystemTerm(request.model()) ? 3 : 2);
    try {
      Stream.of(whole, whole.with("rounds", 1), whole.with("rounds", 1).with("iterations", 12))
          .filter(refit -> fvi.estimate(refit).orElseThrow().seconds() <= seconds)
          .findFirst()
          .map(refit -> fvi.solve(refit).policy())
          .ifPresent(race::offer);
    } catch (TooLargeException e) {
      // The refit is optional, and the other policies stand.
    }
  }

  /** Returns the best policy so far, or one that needs no search. */
  public Policy best() {
    return race != null
        ? race.best()
        : latest != null ? latest : Baselines.ownProblem(request.model());
  }

  /**
   * Returns the best policy as a solver's answer, with values that agree with the best figure known
   * for the start. The {@code reason} stands unless the gap was reached or the time ran out.
   */
  public Solution solution(Solver solver, StopReason reason, double bound) {
    double wanted = given.settings().get(SearchSettings.GAP);
    boolean close = wanted > 0 && gap(bound) <= wanted;
    StopReason ending =
        given.monitor().cancelled()
            ? StopReason.CANCELLED
            : request.monitor().cancelled()
                ? StopReason.TIME_LIMIT
                : close ? StopReason.GAP_REACHED : reason;
    Policy policy =
        best() instanceof GreedyPolicy greedy
            ? greedy.anchored(given.start(), race == null ? bound : race.bestMean())
            : best();
    Solution solution = Solution.of(solver, given, policy, ending).withLowerBound(bound);
    return Baselines.describe(policy).map(solution::withNote).orElse(solution);
  }
}
