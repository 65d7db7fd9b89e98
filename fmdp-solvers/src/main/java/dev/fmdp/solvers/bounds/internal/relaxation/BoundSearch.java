package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.policy.Incumbent;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.internal.work.Work;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Raises a bound at finer and finer {@link Resolution}s, until the gap is small or the allowance is
 * spent. The first is quick, and gives a policy. Going past it is worth 2.4 points of gap on {@code
 * track-100-two-crews}.
 */
public final class BoundSearch {
  /** A resolution's policy and bound are clear once cooling could add no more than this share. */
  private static final double SETTLED = 0.008;

  /** Nor is cooling worth its time once it could close no more than this share of the gap. */
  private static final double WORTHLESS = 0.04;

  /** A gap above this leaves a user in doubt of the plan, and is worth the whole allowance. */
  private static final double WIDE_GAP = 0.045;

  /**
   * With no time limit, a finer resolution that adds less than this share to the bound is the last.
   */
  private static final double LEAST_GAIN = 0.01;

  /** A climb of this many seconds is worth a narrower gap too, and is cooled to the end. */
  private static final double QUICK_SECONDS = 4;

  /**
   * The last temperatures of a climb that takes longer than this gain too little for their time.
   */
  private static final double SLOW_SECONDS = 12;

  /**
   * Under a time limit, the share of what is left that the first climb is sized for, and each later
   * one.
   */
  private static final double FIRST_SHARE = 0.3;

  private static final double LATER_SHARE = 0.75;

  private final SolveRequest request;
  private final Relaxation relaxation;
  private final double gap;
  private final Deadline deadline;
  private final boolean timed;
  private Resolution resolution;
  private Resolution provenAt;
  private double allowance;
  private double proven;
  private double best;
  private BudgetPrices prices = new BudgetPrices(0, 0);
  private int steps;

  /** Sizes the search for a request's {@code gap} and a deadline, and solves nothing yet. */
  public BoundSearch(SolveRequest request, Relaxation relaxation, Deadline deadline) {
    this.request = request;
    this.relaxation = relaxation;
    this.deadline = deadline;
    gap = request.settings().get(SearchSettings.GAP);
    timed = Double.isFinite(deadline.secondsLeft());
    allowance = relaxation.allowance();
    resolution = relaxation.first(FIRST_SHARE * deadline.secondsLeft());
    provenAt = resolution;
  }

  /** Returns the {@link Work} of the first climb, which is made however long it takes. */
  public double firstWork() {
    Limits.requireMemory(
        relaxation.bytes(resolution),
        "dual with " + description(),
        resolution.width() > 1 || resolution.phases() > 1
            ? "set a smaller width or fewer phases"
            : "use the solver fvi or threshold");
    return relaxation.work(resolution);
  }

  /**
   * Runs the search until {@code stop} cancels it, and says why it ended.
   *
   * @param tolerance the share of the bound that cooling may leave
   * @param mostSteps the most L-BFGS steps at one resolution
   * @param other proves a bound in another way, once there is a policy
   */
  public StopReason run(
      Incumbent policies, double tolerance, int mostSteps, Monitor stop, DoubleSupplier other) {
    for (boolean first = true; ; first = false) {
      double seconds = relaxation.work(resolution) / Work.PER_SECOND;
      allowance -= seconds;
      double before = proven;
      Relaxation.Climb climb = relaxation.start(resolution, mostSteps);
      boolean settled =
          coolUntil(
              climb,
              () -> climb.headroom() <= enough(Math.max(SETTLED, tolerance), policies),
              stop);
      // The policy of a climb that was cut short while hot is worse than the baselines.
      if (!stop.cancelled() || climb.headroom() <= 10 * SETTLED) {
        policies.offer(climb.policy(), best);
      }
      if (first && !stop.cancelled() && policies.gap(best) > gap) {
        raise(other.getAsDouble());
      }
      boolean gaining = timed || gap == 0 || proven > (1 + LEAST_GAIN) * before || seconds < 1;
      Optional<Resolution> next = settled && gaining ? next(climb, policies) : Optional.empty();
      if (next.isEmpty()) {
        boolean slow = seconds > SLOW_SECONDS && gap > 0 && !timed;
        double wanted = enough(slow ? Math.max(SETTLED, tolerance) : tolerance, policies);
        boolean done =
            coolUntil(
                climb,
                () ->
                    climb.headroom() <= wanted
                        || (seconds > QUICK_SECONDS && gap > 0 && policies.gap(best) <= gap),
                stop);
        steps += climb.steps();
        return done ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT;
      }
      steps += climb.steps();
      resolution = next.get();
    }
  }

  private double enough(double tolerance, Incumbent policies) {
    double open = gap > 0 && proven > 0 ? policies.gap(best) : 0;
    return Math.max(tolerance, Double.isFinite(open) ? WORTHLESS * Math.min(1, open) : 0);
  }

  /**
   * The headroom tends to overstate what cooling will add, so only half of it is counted on.
   * Climbing on is of no use where another relaxation is clearly ahead.
   */
  private Optional<Resolution> next(Relaxation.Climb climb, Incumbent policies) {
    double open = policies.gap(Math.max(best, proven * (1 + climb.headroom() / 2)));
    double seconds =
        timed
            ? LATER_SHARE * deadline.secondsLeft()
            : open > WIDE_GAP ? allowance : Math.min(allowance, QUICK_SECONDS);
    return open <= gap || proven * (1 + WIDE_GAP) <= best
        ? Optional.empty()
        : relaxation
            .finer(resolution)
            .filter(finer -> relaxation.isAffordable(finer, seconds))
            .findFirst();
  }

  /** Returns whether it got there before its steps or its time ran out. */
  private boolean coolUntil(Relaxation.Climb climb, BooleanSupplier done, Monitor stop) {
    do {
      if (climb.proven() > proven && Double.isFinite(climb.proven())) {
        proven = climb.proven();
        provenAt = resolution;
        prices = climb.budgetPrices();
        raise(proven);
      }

      if (done.getAsBoolean() || stop.cancelled()) {
        return !stop.cancelled();
      }
      // The headroom halves with each stage, so its logarithm moves evenly.
      request
          .monitor()
          .progress(
              "proving a bound",
              Math.max(0, Math.min(1, Math.log(climb.headroom()) / Math.log(SETTLED / 4))));
    } while (climb.cool());
    return false;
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
    return relaxation.describe(provenAt)
        + " over "
        + provenAt.phases()
        + (provenAt.phases() == 1 ? " phase" : " phases");
  }
}
