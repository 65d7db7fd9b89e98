package dev.fmdp.solvers.exact.internal.bellman;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.exact.internal.actions.BlockPlan;
import dev.fmdp.solvers.exact.internal.actions.EliminationPlan;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.wear.WearPlan;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The layout of a model's sweeps, and the time and memory that they will take. */
public final class SweepPlan {
  /** A scalar multiply-add at a computed index takes about as long as this many vectorised ones. */
  private static final int SCALAR = 14;

  /** What a sweep spends on each state outside the expectations, in vectorised multiply-adds. */
  private static final int BOOKKEEPING = 60;

  /** About as many rounds as policy iteration takes on any model. */
  private static final int ROUNDS = 7;

  /** The discounts that an average cost is solved at take about this many rounds in all. */
  private static final int AVERAGE_ROUNDS = 16;

  // Evaluating policies takes about BASE_SWEEPS + SWEEPS_PER_LOG ln(1 / (1 - discount)) sweeps: a
  // rough fit to the built-in scenarios.
  private static final int BASE_SWEEPS = 20;
  private static final int SWEEPS_PER_LOG = 10;

  /** An average cost takes about the sweeps of this discount. */
  private static final double AVERAGE_AS_DISCOUNT = 0.999;

  /** Elimination needs more memory than a walk, so it must save this factor in work. */
  private static final int ELIMINATION_GAIN = 2;

  /** A walk of fewer multiply-adds than this is over before an elimination is planned. */
  private static final double QUICK_WALK = 1e5;

  /** Vectors by state beside the Krylov basis: values, backups, costs and estimates. */
  private static final int VECTORS = 7;

  /**
   * The further vectors that the bounds under a horizon, an average or a changing budget hold at
   * once.
   */
  private static final int BOUND_VECTORS = 4;

  /** A Krylov basis may hold this many numbers (512 MiB), within the two limits below. */
  private static final int KRYLOV_NUMBERS = 1 << 26;

  /** With fewer steps than this between restarts, GMRES often stagnates. */
  private static final int SHORTEST_RESTART = 8;

  /** Beyond this, orthogonalising takes longer than the sweeps that it saves. */
  private static final int LONGEST_RESTART = 200;

  /** Sweeps recurse by component, and only components that all but vanish get this far. */
  private static final int MOST_COMPONENTS = 1000;

  final StateSpace space;
  final WearPlan wear;
  final BlockPlan blocks;
  final @Nullable EliminationPlan elimination;

  private SweepPlan(StateSpace space, boolean minimises) {
    this.space = space;
    wear = WearPlan.of(space);
    blocks = new BlockPlan(space);
    double walk = blocks.workOfAllActions();
    elimination =
        !minimises || walk < QUICK_WALK || budgetMayBind(space.model())
            ? null
            : EliminationPlan.of(space)
                .filter(plan -> ELIMINATION_GAIN * plan.work() < walk)
                .orElse(null);
  }

  /** An elimination would have to carry every sum of spends, so a budget takes the walk. */
  private static boolean budgetMayBind(Model model) {
    return model.budget().isLimited()
        && Arrays.stream(model.budget().amounts()).min().orElseThrow()
            < model.pricing().largestSpend();
  }

  /**
   * Plans the sweeps of a solve that keeps this many tables of actions.
   *
   * @throws TooLargeException if they would not fit, saying what to do instead
   */
  public static SweepPlan forSolving(StateSpace space, int tables) {
    return of(
        space,
        true,
        tables,
        "solving " + space.model().size() + " components exactly",
        "use the solver 'auto', which picks an approximate one, or 'fvi'");
  }

  /**
   * Plans the sweeps that evaluate a policy.
   *
   * @throws TooLargeException if they would not fit, naming the {@code job}
   */
  public static SweepPlan forEvaluating(StateSpace space, String job) {
    return of(space, false, 1, job, "simulate it");
  }

  private static SweepPlan of(
      StateSpace space, boolean minimises, int tables, String job, String instead) {
    double states = Math.max(space.inspected().count(), space.afterAction().count());
    if (states > StateSpace.LONGEST_ARRAY || space.model().size() > MOST_COMPONENTS) {
      Limits.requireMemory(vectorBytes(space), job, instead);
      throw new TooLargeException(job + " would need more than Java's arrays hold; " + instead);
    }
    SweepPlan plan = new SweepPlan(space, minimises);
    int copies = space.model().objective().isDiscounted() && tables == 1 ? 1 : tables + 2;
    double moves =
        (double) Integer.BYTES * copies * plan.blocks.blockCount() * space.inspected().count();
    double elimination = plan.elimination == null ? 0 : plan.elimination.bytes();
    Limits.requireMemory(
        vectorBytes(space) + moves + elimination + plan.wear.bytes(), job, instead);
    return plan;
  }

  /** Returns an estimate of work, or infinity if its plan would not fit. */
  public static double workIfItFits(DoubleSupplier work) {
    try {
      return work.getAsDouble();
    } catch (TooLargeException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** Returns the steps of GMRES between restarts, for vectors of this length. */
  public static int restart(double length) {
    return (int) Math.max(SHORTEST_RESTART, Math.min(LONGEST_RESTART, KRYLOV_NUMBERS / length));
  }

  private static double vectorBytes(StateSpace space) {
    double states = space.inspected().count();
    Objective objective = space.model().objective();
    int vectors =
        VECTORS
            + (objective.isFinite() ? 0 : restart(states))
            + (objective.isDiscounted() ? 0 : BOUND_VECTORS)
            + (space.model().budget().constantFrom() == 0 ? 0 : BOUND_VECTORS)
            + (space.model().terms().systemFailure().isPresent() ? 1 : 0);
    return Double.BYTES * (states * vectors + 2 * space.afterAction().count());
  }

  /** Returns the work of one sweep under a fixed policy. */
  public double sweepWork() {
    return wear.work()
        + SCALAR * blocks.workOfOneAction()
        + BOOKKEEPING * space.inspected().count();
  }

  /** Returns the work of finding one policy's values. */
  public double evaluationWork() {
    Objective objective = space.model().objective();
    if (objective.isFinite()) {
      return objective.horizon().getAsInt() * sweepWork();
    }
    double discount = objective.isAverage() ? AVERAGE_AS_DISCOUNT : objective.discount();
    return (BASE_SWEEPS - SWEEPS_PER_LOG * StrictMath.log(1 - discount)) * sweepWork();
  }

  /** Returns the work of finding the optimal values. */
  public double solveWork() {
    Objective objective = space.model().objective();
    int rounds = objective.horizon().orElse(objective.isAverage() ? AVERAGE_ROUNDS : ROUNDS);
    double minimum = elimination == null ? blocks.workOfAllActions() : elimination.work();
    // An epoch before the budget is constant takes two backups, one for each bound.
    rounds += space.model().budget().constantFrom() * (objective.isFinite() ? 1 : 2);
    return evaluationWork() + rounds * (wear.work() + SCALAR * minimum);
  }
}
