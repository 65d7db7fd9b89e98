package dev.fmdp.solvers.exact.internal.bellman;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.exact.internal.graph.GraphPlan;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.internal.work.Work;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The layout of a model's sweeps, and the time and memory that they will take. */
public final class SweepPlan {
  /** What a sweep spends on each state outside the expectations, in vectorised multiply-adds. */
  private static final int BOOKKEEPING = 60;

  /**
   * About the rounds of policy iteration on any model, and its sweeps; an average cost takes twice
   * these.
   */
  private static final int ROUNDS = 7;

  private static final int SWEEPS = 50;

  /** Below this work, a line keeps every state in its tables, where each is found at once. */
  private static final double QUICK = 1e8;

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
  final SweepLayout layout;

  private SweepPlan(StateSpace space, SweepLayout layout) {
    this.space = space;
    this.layout = layout;
  }

  /**
   * Returns the space to work in: {@code whole} without the states that wear never leads to. A line
   * or ring keeps them if its own sweeps, which need them, are quicker all the same.
   */
  private static StateSpace spaceFor(StateSpace whole, ToDoubleFunction<StateSpace> work) {
    if (whole.model().size() > GraphPlan.MOST_COMPONENTS) {
      return whole;
    }
    StateSpace lasting = whole.lasting();
    if (whole.model().terms().network() || !lasting.skipsStates()) {
      return lasting;
    }
    double wholeWork = workIfItFits(() -> work.applyAsDouble(whole));
    return wholeWork > QUICK && workIfItFits(() -> work.applyAsDouble(lasting)) < wholeWork
        ? lasting
        : whole;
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
   * Plans the same with a dense matrix, and refuses a model whose matrix and tables would not fit.
   */
  public static SweepPlan withMatrix(StateSpace space, int tables) {
    double states = space.inspected().count();
    Limits.requireMemory(
        Double.BYTES * states * (states + tables + VECTORS),
        "solving " + space.model().size() + " components with a transition matrix",
        "use the solver 'exact' or 'auto'");
    return new SweepPlan(space, SweepLayout.dense(space));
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
    SweepLayout layout = layout(space, minimises);
    if (layout == null) {
      double afterAction = space.skipsStates() ? 0 : space.afterAction().count();
      Limits.requireMemory(vectorBytes(space, afterAction), job, instead);
      throw new TooLargeException(job + " would need more than Java's arrays hold; " + instead);
    }
    int copies = space.model().objective().isDiscounted() && tables == 1 ? 1 : tables + 2;
    Limits.requireMemory(
        vectorBytes(space, layout.afterActionCount())
            + copies * layout.tableBytes()
            + layout.scratchBytes(),
        job,
        instead);
    return new SweepPlan(space, layout);
  }

  /** Returns null if the tables would not fit in arrays. */
  private static @Nullable SweepLayout layout(StateSpace space, boolean minimises) {
    boolean onGraph = space.model().terms().network() || space.skipsStates();
    if (space.inspected().count() > StateSpace.LONGEST_ARRAY
        || space.model().size() > (onGraph ? GraphPlan.MOST_COMPONENTS : MOST_COMPONENTS)) {
      return null;
    }
    if (onGraph) {
      GraphPlan plan = GraphPlan.of(space);
      return plan.fits() ? SweepLayout.onGraph(space, plan) : null;
    }
    return space.afterAction().count() > StateSpace.LONGEST_ARRAY
        ? null
        : SweepLayout.alongLine(space, minimises);
  }

  /** Returns the space in which a model is solved. */
  public static StateSpace spaceToSolve(Model model) {
    return spaceFor(StateSpace.merged(model), SweepPlan::workToSolve);
  }

  /** Returns the space in which a policy is evaluated. */
  public static StateSpace spaceToEvaluate(Model model) {
    return spaceFor(StateSpace.unmerged(model), SweepPlan::workToEvaluate);
  }

  private static double workToSolve(StateSpace space) {
    int early = space.model().budget().constantFrom();
    return forSolving(space, space.model().objective().horizon().orElse(early + 1)).solveWork();
  }

  private static double workToEvaluate(StateSpace space) {
    return forEvaluating(space, "evaluating").evaluationWork();
  }

  /** Returns the {@link Work} of solving a model, which is infinite if it would not fit. */
  public static double workToSolve(Model model) {
    return workIfItFits(() -> workToSolve(spaceToSolve(model)));
  }

  /** Returns the same for evaluating a policy, apart from the calls to it. */
  public static double workToEvaluate(Model model) {
    return workIfItFits(() -> workToEvaluate(spaceToEvaluate(model)));
  }

  /** Returns an estimate of work, or infinity if its plan would not fit. */
  private static double workIfItFits(DoubleSupplier work) {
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

  private static double vectorBytes(StateSpace space, double afterActionCount) {
    double states = space.inspected().count();
    Objective objective = space.model().objective();
    int vectors =
        VECTORS
            + (objective.isFinite() ? 0 : restart(states))
            + (objective.isDiscounted() ? 0 : BOUND_VECTORS)
            + (space.model().budget().constantFrom() == 0 ? 0 : BOUND_VECTORS)
            + (space.model().terms().systemFailure().isPresent() ? 1 : 0);
    return Double.BYTES * (states * vectors + 2 * afterActionCount);
  }

  /** Returns the work of one sweep under a fixed policy. */
  public double sweepWork() {
    return layout.wearWork() + layout.actionWork() + BOOKKEEPING * space.inspected().count();
  }

  /** Returns the work of finding one policy's values. */
  public double evaluationWork() {
    Objective objective = space.model().objective();
    return objective.horizon().orElse(objective.isAverage() ? 2 * SWEEPS : SWEEPS) * sweepWork();
  }

  /** Returns the work of finding the optimal values. */
  public double solveWork() {
    Objective objective = space.model().objective();
    int rounds = objective.horizon().orElse(objective.isAverage() ? 2 * ROUNDS : ROUNDS);
    // An epoch before the budget is constant takes two backups, one for each bound.
    rounds += space.model().budget().constantFrom() * (objective.isFinite() ? 1 : 2);
    return evaluationWork() + rounds * (layout.wearWork() + layout.minimumWork());
  }
}
