package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.policy.Incumbent;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Work;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * Raises a bound at finer and finer {@link Resolutions}, until the gap is small or the allowance is
 * spent. The first is quick, and gives a policy. Going past it is worth a point of gap on {@code
 * road:200}.
 */
public final class BoundSearch {
  /**
   * With no time limit the climbs may take some seconds, and more for each component, up to the
   * most.
   */
  private static final double SECONDS = 2.5;

  private static final double SECONDS_PER_COMPONENT = 0.07;
  private static final double MOST_SECONDS = 55;

  /**
   * A gap above this leaves a user in doubt, and is worth the whole allowance; a narrower one,
   * {@link #SECONDS}.
   */
  private static final double WIDE_GAP = 0.05;

  /** With no time limit, a width that adds less than this share to the bound is the last. */
  private static final double LEAST_GAIN = 0.01;

  /**
   * A climb that is cut short with more than this share to gain has a worse policy than the
   * baselines.
   */
  private static final double TOO_HOT = 0.2;

  /** Until the JIT has compiled it, a climb runs at a fraction of its speed. */
  private static final double COLD_SECONDS = 1;

  /** Cooling is not worth its time once it could close no more than this share of the gap. */
  private static final double WORTHLESS = 0.04;

  private final SolveRequest request;
  private final Resolutions resolutions;
  private final double gap;
  private final Deadline deadline;
  private Resolutions.Resolution resolution;
  private Resolutions.Resolution provenAt;
  private double allowance;
  private double proven;
  private double best;
  private BudgetPrices prices = new BudgetPrices(0, 0);
  private int steps;

  /** Sizes the search for a {@code gap} and a deadline, and solves nothing yet. */
  public BoundSearch(SolveRequest request, Resolutions resolutions, double gap, Deadline deadline) {
    this.request = request;
    this.resolutions = resolutions;
    this.gap = gap;
    this.deadline = deadline;
    allowance = Math.min(MOST_SECONDS, SECONDS + SECONDS_PER_COMPONENT * request.model().size());
    // Under a time limit the policy comes first, and so does its resolution.
    double limit = deadline.step().secondsLeft();
    double seconds = Math.max(limit / 4, limit / 2 - COLD_SECONDS);
    resolution =
        resolutions.first(
            Math.min(allowance, seconds),
            limit >= 2 * allowance && widthPays(),
            seconds < allowance);
    provenAt = resolution;
  }

  /** Returns the {@link Work} of the first climb, which is made however long it takes. */
  public double firstWork() {
    Limits.requireMemory(
        resolutions.bytes(resolution),
        "dual with " + description(),
        resolution.width() > 1 || resolution.phases() > 1
            ? "set a smaller width or fewer phases"
            : "use the solver fvi or threshold");
    return resolutions.work(resolution);
  }

  /**
   * Runs the search until the request is cancelled, and says why it ended.
   *
   * @param tolerance the share of the bound that cooling may leave
   * @param mostSteps the most L-BFGS steps at one resolution
   * @param other proves a bound in another way, once there is a policy
   */
  public StopReason run(Incumbent policies, double tolerance, int mostSteps, DoubleSupplier other) {
    boolean settled = climb(policies, tolerance, mostSteps);
    if (!request.monitor().cancelled() && policies.gap(best) > gap) {
      raise(other.getAsDouble());
    }
    for (double before = 0; settled && widens(policies.gap(best), before); ) {
      before = proven;
      settled = climb(policies, tolerance, mostSteps);
    }
    return settled ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT;
  }

  /**
   * Moves to a wider resolution, if one is worth it. None is where another relaxation is clearly
   * ahead.
   */
  private boolean widens(double open, double before) {
    boolean timed = Double.isFinite(deadline.secondsLeft());
    boolean eager = timed || gap == 0;
    double longest =
        timed
            ? deadline.step().secondsLeft()
            : eager || open > WIDE_GAP ? allowance : Math.min(allowance, SECONDS);
    boolean pays = eager || (proven > (1 + LEAST_GAIN) * before && widthPays());
    Optional<Resolutions.Resolution> wider =
        pays && open > gap && proven * (1 + WIDE_GAP) > best
            ? resolutions.wider(resolution, eager ? longest : Math.min(longest, SECONDS), longest)
            : Optional.empty();
    resolution = wider.orElse(resolution);
    return wider.isPresent();
  }

  /**
   * Under a budget, phases gain more than width does: a fourth section adds half a point to the
   * README's example.
   */
  private boolean widthPays() {
    return !Limit.isBudgeted(request.model());
  }

  /** Returns whether it cooled far enough before its steps or its time ran out. */
  private boolean climb(Incumbent policies, double tolerance, int mostSteps) {
    double seconds = resolutions.work(resolution) / Work.PER_SECOND;
    allowance -= seconds;
    // The last temperatures of a slow climb gain too little for their time.
    double enough = tolerance * (seconds > SECONDS && gap > 0 ? 2 : 1);

    Relaxation relaxation = resolutions.relaxation();
    Lagrangian bound =
        new Lagrangian(
            request,
            relaxation.inequalities(resolution.width()),
            Phases.of(request.model(), request.start(), resolution.phases()));
    SmoothingSchedule schedule =
        new SmoothingSchedule(
            bound, bound.start(), FirstTemperature.of(request.model()), mostSteps, request);
    boolean settled = false;
    while (!settled && !request.monitor().cancelled() && schedule.cool()) {
      if (schedule.proven() > proven && Double.isFinite(schedule.proven())) {
        proven = schedule.proven();
        provenAt = resolution;
        prices = bound.budgetPrices(schedule.top());
        raise(proven);
      }
      double open = gap > 0 && proven > 0 ? policies.gap(best) : 0;
      double wanted = Math.max(enough, Double.isFinite(open) ? WORTHLESS * Math.min(1, open) : 0);
      settled = schedule.headroom() <= wanted;
      // The headroom halves with each temperature, so its logarithm moves evenly.
      request
          .monitor()
          .progress(
              "proving a bound",
              Math.max(0, Math.min(1, Math.log(schedule.headroom()) / Math.log(wanted))));
    }
    steps += schedule.steps();

    if (!request.monitor().cancelled() || schedule.headroom() <= TOO_HOT) {
      policies.offer(bound.policy(schedule.top()), best);
    }
    return settled && !request.monitor().cancelled();
  }

  /** Takes a bound that was proven in another way. */
  public void raise(double bound) {
    best = Math.max(best, bound);
  }

  /** Returns the best bound of all; costs are not negative, so it is at least 0. */
  public double best() {
    return best;
  }

  /** Returns the best bound that a climb has proven. */
  public double proven() {
    return proven;
  }

  /** Returns the prices of money that proved it. */
  public BudgetPrices budgetPrices() {
    return prices;
  }

  /** Returns the L-BFGS steps taken. */
  public int steps() {
    return steps;
  }

  /** Returns the terms and phases of the bound, to end "Proved its bound with". */
  public String description() {
    return resolutions.relaxation().describe(provenAt.width())
        + " over "
        + provenAt.phases()
        + (provenAt.phases() == 1 ? " phase" : " phases");
  }
}
