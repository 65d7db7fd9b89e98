package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.bounds.internal.relaxation.BestPolicy;
import dev.fmdp.solvers.bounds.internal.relaxation.BoundSearch;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Raises the bound and improves the policy together, over finer and finer {@link Level}s, until the
 * gap is small or no level is worth its time.
 */
public final class DualSearch implements BoundSearch {

  /** A level's policy and bound are clear once cooling could add no more than this share. */
  private static final double SETTLED = 0.008;

  /**
   * The last temperatures of a level that takes longer than this gain too little, so its tolerance
   * is this many times wider.
   */
  private static final double SLOW_SECONDS = 30;

  private static final double SLOW_TOLERANCE = 4;

  /** A level that takes no longer than this is cooled that much further. */
  private static final double CHEAP_SECONDS = 1;

  /** The gain of phases is measured at this width, unless the true one is as cheap as that. */
  private static final int NARROW_PILOT = 2;

  /** A level is tried on a sample first if the system is this many times larger. */
  private static final int WORTH_A_PILOT = 10;

  private final Scope scope;
  private final Targets targets;
  private final LevelCosts costs;
  private final LevelChoice choice;

  private final LevelPilot pilot;
  private final Monitor progress;
  private Level level;
  private double proven;

  private BudgetPrices prices = new BudgetPrices(0, 0);
  private int steps;

  /** Sizes the search; {@code progress} hears of it, and the request's monitor can end it. */
  public DualSearch(SolveRequest request, Targets targets, Monitor progress) {
    this.targets = targets;
    this.progress = progress;
    scope = Scope.of(request);
    costs = new LevelCosts(scope);
    pilot = new LevelPilot(scope, targets.steps());
    choice = costs.choice(targets);
    // Nothing may be solved yet, so until the search runs the phases are taken to pay.
    level = choice.first(() -> 1);
  }

  /** The first level is solved however long it takes. */
  @Override
  public double firstSeconds() {
    return Limits.fitsInMemory(costs.bytes(level)) ? costs.time(level) : Double.POSITIVE_INFINITY;
  }

  @Override
  public StopReason run(BestPolicy policies) {
    Limits.requireMemory(
        costs.bytes(level),
        "dual at width " + level.width() + " with " + level.phases() + " phases",
        level.width() > 1 || level.phases() > 1
            ? "set a smaller width or fewer phases"
            : "use the solver fvi or threshold");
    level = choice.first(this::phaseGain);
    Rung.Seed seed = null;
    double widthGain = Double.POSITIVE_INFINITY;
    Level before = null;
    double limitBefore = 0;
    while (true) {
      choice.spend(level);
      Rung rung = costs.isTransferred(level) ? null : new Rung(scope, level, seed, targets.steps());
      double limit = rung == null ? transfer(policies) : settle(rung, policies);
      if (before != null && before.width() < level.width()) {
        widthGain = limit / limitBefore - 1 - level.phaseGainOver(before, this::phaseGain);
      }
      double gap = policies.leastCost(proven) / Math.max(limit, proven) - 1;

      Optional<Level> next =
          cancelled()
                  || !(limit > 0)
                  || isSureToReachGap(policies, limit)
                  || (rung != null && rung.isSpent())
              ? Optional.empty()
              : choice.next(level, gap, widthGain, this::phaseGain, this::measuredGain);
      if (next.isEmpty()) {
        return finish(rung, policies);
      }
      // The seed of a wider U cannot start a narrower one.
      seed = rung == null || next.get().afterWidth() < level.afterWidth() ? null : rung.seed();
      before = level;
      limitBefore = limit;
      level = next.get();
    }
  }

  /**
   * Cools until the level's worth is clear, offers its policy, and returns the bound that it
   * promises.
   */
  private double settle(Rung rung, BestPolicy policies) {
    coolUntil(rung, () -> rung.schedule().headroom() <= Math.max(SETTLED, targets.tolerance()));
    steps += rung.schedule().steps();
    // The policy of a level that was cut short while hot is worse than the baselines.
    if (!cancelled() || rung.schedule().headroom() <= 10 * SETTLED) {
      policies.offer(rung.policy(), proven);
    }
    return rung.limit();
  }

  private double transfer(BestPolicy policies) {
    Transfer.Result result =
        Transfer.solve(
            scope, costs.sample().orElseThrow(), level, share -> progress.progress(task(), share));
    keep(result.proven(), result::prices);
    steps += result.steps();
    policies.offer(result.policy(), proven);
    return result.proven();
  }

  /** The limit tends to overstate what cooling will add, so only half of that is counted on. */
  private boolean isSureToReachGap(BestPolicy policies, double limit) {
    return targets.gap() > 0
        && policies.leastCost(proven)
            <= (1 + targets.gap()) * Math.max(proven, (proven + limit) / 2);
  }

  private StopReason finish(@Nullable Rung rung, BestPolicy policies) {
    BooleanSupplier closeEnough =
        () -> targets.gap() > 0 && policies.leastCost(proven) <= (1 + targets.gap()) * proven;
    boolean slow = costs.time(level) > SLOW_SECONDS && targets.gap() > 0 && targets.seconds() == 0;
    double tolerance =
        (slow ? SLOW_TOLERANCE : costs.time(level) <= CHEAP_SECONDS ? 1 / SLOW_TOLERANCE : 1)
            * targets.tolerance();
    if (rung != null) {
      int before = rung.schedule().steps();
      coolUntil(
          rung,
          () ->
              rung.schedule().headroom() <= tolerance
                  || (costs.time(level) > LevelCosts.QUICK_SECONDS && closeEnough.getAsBoolean()));
      steps += rung.schedule().steps() - before;
    }
    if (closeEnough.getAsBoolean()) {
      return StopReason.GAP_REACHED;
    }
    return rung != null && rung.schedule().headroom() > tolerance
        ? StopReason.ITERATION_LIMIT
        : StopReason.CONVERGED;
  }

  private void coolUntil(Rung rung, BooleanSupplier done) {
    keep(rung.schedule().proven(), rung::budgetPrices);
    while (!done.getAsBoolean() && !rung.isSpent() && !cancelled()) {
      progress.progress(task(), rung.schedule().progress(targets.tolerance()));
      rung.cool();
      keep(rung.schedule().proven(), rung::budgetPrices);
    }
  }

  private String task() {
    return "proving a bound at width " + level.width();
  }

  private void keep(double bound, Supplier<BudgetPrices> pricesThere) {
    if (bound > proven && Double.isFinite(bound)) {
      proven = bound;
      prices = pricesThere.get();
    }
  }

  private double phaseGain() {
    int narrow = Math.min(NARROW_PILOT, level.width());
    boolean cheap =
        costs.time(level) * Math.min(1, (double) LevelPilot.SIZE / scope.model().size())
            <= CHEAP_SECONDS;
    return pilot.phaseGain(cheap ? level : new Level(narrow, narrow, 1));
  }

  /**
   * On a long system it is cheap to try a level on the sample, before spending the time on the
   * whole.
   */
  private double measuredGain(Level next, double expected) {
    return scope.model().size() >= WORTH_A_PILOT * LevelPilot.SIZE
            && costs.time(next) > LevelCosts.QUICK_SECONDS
        ? pilot.gain(level, next)
        : expected;
  }

  private boolean cancelled() {
    return scope.request().monitor().cancelled();
  }

  @Override
  public double proven() {
    return proven;
  }

  @Override
  public BudgetPrices budgetPrices() {
    return prices;
  }

  @Override
  public String description() {
    return "windows of width " + level.width() + " over " + Phases.inWords(level.phases());
  }

  @Override
  public int steps() {
    return steps;
  }
}
