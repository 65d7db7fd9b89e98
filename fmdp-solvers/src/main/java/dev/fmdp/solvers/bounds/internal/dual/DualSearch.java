package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.window.PostDecisionPolicy;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Raises the bound and improves the policy together, over finer and finer {@link Level}s, until the
 * gap is small or no level is worth its time.
 */
public final class DualSearch {
  /**
   * With no time limit, the levels may take this long: a second, and more for each component, up to
   * the most.
   */
  private static final double SECONDS_PER_COMPONENT = 0.1;

  private static final double MOST_SECONDS = 85;

  /** Once the gap is narrow, a level may take only a few seconds, and this for each component. */
  private static final double NARROW_SECONDS_PER_COMPONENT = 0.002;

  /** And each second must be expected to add this share to the bound. */
  private static final double WORTH_OF_A_SECOND = 1.2e-4;

  /** The share of a time limit that the levels are sized for; the rest is for choosing a policy. */
  private static final double PLANNED_SHARE = 0.75;

  /**
   * What a level may take of a heap of 2 GiB, or of a smaller one. A larger heap changes nothing.
   */
  private static final double MOST_BYTES = 1.2e9;

  private static final double HEAP_SHARE = 0.6;

  /** A level's policy and bound are clear once cooling could add no more than this share. */
  private static final double SETTLED = 0.008;

  /** A level that takes less than this is cooled to the end even if the gap is already reached. */
  private static final double QUICK_SECONDS = 5;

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

  /**
   * What the user asked for.
   *
   * @param width the width, or 0 to choose
   * @param phases the number of phases, or 0 to choose
   * @param gap the gap to stop at, or 0
   * @param tolerance the share of the bound that cooling may leave
   * @param steps the most L-BFGS steps at one level
   * @param seconds the time limit, or 0
   */
  public record Targets(
      int width, int phases, double gap, double tolerance, int steps, double seconds) {}

  /** Judges the policies that the search finds. */
  public interface Judge {
    /** Takes a policy, and the best bound so far. */
    void offer(PostDecisionPolicy policy, double bound);

    /** Returns a cost that the best policy is unlikely to exceed, or infinity. */
    double leastCost(double bound);
  }

  private final Scope scope;
  private final Targets targets;
  private final DualSizing sizing;
  private final LevelChoice choice;
  private final Optional<Scope> sample;
  private final Pilot pilot;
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
    Model model = request.model();
    sizing = new DualSizing(model);
    pilot = new Pilot(scope, targets.steps);
    sample = model.size() > 8 * Transfer.SAMPLE ? scope.sample(Transfer.SAMPLE) : Optional.empty();
    boolean limited = targets.seconds > 0;
    double seconds =
        limited
            ? PLANNED_SHARE * targets.seconds
            : Math.min(MOST_SECONDS, 1 + SECONDS_PER_COMPONENT * model.size());
    choice =
        new LevelChoice(
            sizing,
            new LevelChoice.Allowance(
                seconds,
                limited ? seconds : QUICK_SECONDS + NARROW_SECONDS_PER_COMPONENT * model.size(),
                limited ? 0 : WORTH_OF_A_SECOND,
                targets.width,
                targets.phases),
            this::seconds);
    // Nothing may be solved yet, so until the search runs the phases are taken to pay.
    level = choice.first(() -> 1);
  }

  /** Returns the time of the first level, which is solved however long it takes. */
  public double firstSeconds() {
    return bytes(level) > 0.8 * Runtime.getRuntime().maxMemory()
        ? Double.POSITIVE_INFINITY
        : time(level);
  }

  /** A transfer is for what is too much to fit at once, as it gives up a little of the bound. */
  private boolean isTransferred(Level of) {
    return sample.isPresent()
        && SharedWeights.suits(scope.model(), of.afterWidth(), Transfer.SAMPLE)
        && (sizing.seconds(of) > LevelChoice.FIRST_SHARE * MOST_SECONDS
            || sizing.bytes(of) > room());
  }

  private static double room() {
    return Math.min(MOST_BYTES, HEAP_SHARE * Runtime.getRuntime().maxMemory());
  }

  private double bytes(Level of) {
    return isTransferred(of) ? sizing.pointBytes(of) : sizing.bytes(of);
  }

  private double time(Level of) {
    return isTransferred(of)
        ? Transfer.seconds(scope.model(), sizing.seconds(of))
        : sizing.seconds(of);
  }

  private double seconds(Level of) {
    return bytes(of) > room() ? Double.POSITIVE_INFINITY : time(of);
  }

  /**
   * Runs the search, and says why it stopped. It refuses a first level that would not fit in
   * memory.
   */
  public StopReason run(Judge judge) {
    Limits.requireMemory(
        bytes(level),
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
      Rung rung = isTransferred(level) ? null : new Rung(scope, level, seed, targets.steps);
      double limit = rung == null ? transfer(judge) : settle(rung, judge);
      if (before != null && before.width() < level.width()) {
        widthGain =
            limit / limitBefore
                - 1
                - (before.phases() == level.phases()
                    ? 0
                    : phaseGain() * (1.0 / before.phases() - 1.0 / level.phases()));
      }
      double gap = judge.leastCost(proven) / Math.max(limit, proven) - 1;

      Optional<Level> next =
          cancelled()
                  || !(limit > 0)
                  || isSureToReachGap(judge, limit)
                  || (rung != null && rung.isSpent())
              ? Optional.empty()
              : choice.next(level, gap, widthGain, this::phaseGain, this::measuredGain);
      if (next.isEmpty()) {
        return finish(rung, judge);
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
  private double settle(Rung rung, Judge judge) {
    coolUntil(rung, () -> rung.schedule().headroom() <= Math.max(SETTLED, targets.tolerance));
    steps += rung.schedule().steps();
    // The policy of a level that was cut short while hot is worse than the baselines.
    if (!cancelled() || rung.schedule().headroom() <= 10 * SETTLED) {
      judge.offer(rung.policy(), proven);
    }
    return rung.limit();
  }

  private double transfer(Judge judge) {
    Transfer.Result result =
        Transfer.solve(
            scope, sample.orElseThrow(), level, share -> progress.progress(task(), share));
    keep(result.proven(), result::prices);
    steps += result.steps();
    judge.offer(result.policy(), proven);
    return result.proven();
  }

  /** The limit tends to overstate what cooling will add, so only half of that is counted on. */
  private boolean isSureToReachGap(Judge judge, double limit) {
    return targets.gap > 0
        && judge.leastCost(proven) <= (1 + targets.gap) * Math.max(proven, (proven + limit) / 2);
  }

  private StopReason finish(@Nullable Rung rung, Judge judge) {
    BooleanSupplier closeEnough =
        () -> targets.gap > 0 && judge.leastCost(proven) <= (1 + targets.gap) * proven;
    boolean slow = time(level) > SLOW_SECONDS && targets.gap > 0 && targets.seconds == 0;
    double tolerance =
        (slow ? SLOW_TOLERANCE : time(level) <= CHEAP_SECONDS ? 1 / SLOW_TOLERANCE : 1)
            * targets.tolerance;
    if (rung != null) {
      steps -= rung.schedule().steps();
      coolUntil(
          rung,
          () ->
              rung.schedule().headroom() <= tolerance
                  || (time(level) > QUICK_SECONDS && closeEnough.getAsBoolean()));
      steps += rung.schedule().steps();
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
      // The headroom halves with the temperature, so its logarithm moves evenly.
      double share =
          Math.log(rung.schedule().headroom()) / Math.log(Math.max(targets.tolerance, 1e-9));
      progress.progress(task(), Math.min(1, Math.max(0, share)));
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
        time(level) * Math.min(1, (double) Pilot.SIZE / scope.model().size()) <= CHEAP_SECONDS;
    return pilot.phaseGain(cheap ? level : new Level(narrow, narrow, 1));
  }

  /**
   * On a long system it is cheap to try a level on the sample, before spending the time on the
   * whole.
   */
  private double measuredGain(Level next, double expected) {
    return scope.model().size() >= WORTH_A_PILOT * Pilot.SIZE && time(next) > QUICK_SECONDS
        ? pilot.gain(level, next)
        : expected;
  }

  private boolean cancelled() {
    return scope.request().monitor().cancelled();
  }

  /** Returns the best bound proven; costs are not negative, so it is at least 0. */
  public double proven() {
    return proven;
  }

  /** Returns the prices of money that proved it. */
  public BudgetPrices budgetPrices() {
    return prices;
  }

  /** Returns the level last solved. */
  public Level level() {
    return level;
  }

  /** Returns the L-BFGS steps of all levels. */
  public int steps() {
    return steps;
  }
}
