package dev.fmdp.solvers.exact.internal.bellman;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.exact.internal.actions.ActionTable;
import dev.fmdp.solvers.exact.internal.actions.Actions;
import dev.fmdp.solvers.exact.internal.actions.BlockPlan;
import dev.fmdp.solvers.exact.internal.actions.EliminationPlan;
import dev.fmdp.solvers.exact.internal.graph.GraphPlan;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.Wear;
import dev.fmdp.solvers.exact.internal.wear.WearPlan;
import dev.fmdp.solvers.exact.internal.wear.WearSweep;
import dev.fmdp.solvers.internal.work.Work;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One way to do the two halves of a backup. Work is in vectorised multiply-adds.
 *
 * @param wearWork the work of the expectation over wear
 * @param actionWork that of the expectation of one action in every state
 * @param minimumWork that of finding the best action in every state
 * @param afterActionCount the joint states after acting
 * @param tableBytes the memory of one table of actions
 * @param scratchBytes what both halves need beside their input and output
 */
record SweepLayout(
    Function<SweepThreads, Wear> wear,
    Function<SweepThreads, Actions> actions,
    double wearWork,
    double actionWork,
    double minimumWork,
    double afterActionCount,
    double tableBytes,
    double scratchBytes) {

  /** Elimination needs more memory than a walk, so it must save this factor in work. */
  private static final int ELIMINATION_GAIN = 2;

  /** A walk of fewer multiply-adds than this is over before an elimination is planned. */
  private static final double QUICK_WALK = 1e5;

  /** On a graph: the values in the order of elimination, and the sums of a few threads. */
  private static final int GRAPH_VECTORS = 6;

  /** Returns the vectorised sweeps of a line, a ring or independent components. */
  static SweepLayout alongLine(StateSpace space, boolean minimises) {
    WearPlan wear = WearPlan.of(space);
    BlockPlan blocks = new BlockPlan(space);
    double walk = blocks.workOfAllActions();
    EliminationPlan elimination =
        !minimises || walk < QUICK_WALK || budgetMayBind(space.model())
            ? null
            : EliminationPlan.of(space)
                .filter(plan -> ELIMINATION_GAIN * plan.work() < walk)
                .orElse(null);
    return new SweepLayout(
        threads -> new WearSweep(wear, threads),
        threads -> new ActionTable(space, blocks, elimination, threads),
        wear.work(),
        Work.SCALAR * blocks.workOfOneAction(),
        Work.SCALAR * (elimination == null ? walk : elimination.work()),
        space.afterAction().count(),
        (double) Integer.BYTES * blocks.blockCount() * space.inspected().count(),
        wear.bytes() + (elimination == null ? 0 : elimination.bytes()));
  }

  /** An elimination would have to carry every sum of spends, so a budget takes the walk. */
  private static boolean budgetMayBind(Model model) {
    return IntStream.rangeClosed(0, model.budget().constantFrom())
            .mapToDouble(model.budget()::at)
            .min()
            .orElseThrow()
        < model.pricing().largestSpend();
  }

  /** Returns the sweeps that take any layout, and only the states that can occur. */
  static SweepLayout onGraph(StateSpace space, GraphPlan plan) {
    double states = space.inspected().count();
    return new SweepLayout(
        plan::wear,
        plan::actions,
        plan.wearWork(),
        plan.workOfOneAction(),
        plan.workOfAllActions(),
        plan.afterActionCount(),
        (Long.BYTES + (space.skipsStates() ? Double.BYTES : 0)) * states,
        GRAPH_VECTORS * Double.BYTES * states);
  }

  /** Returns the same with a dense matrix for wear. */
  static SweepLayout dense(StateSpace space) {
    GraphPlan plan = GraphPlan.of(space);
    double states = space.inspected().count();
    return new SweepLayout(
        threads -> plan.denseWear(space, threads),
        plan::actions,
        states * states,
        plan.workOfOneAction(),
        plan.workOfAllActions(),
        plan.afterActionCount(),
        Long.BYTES * states,
        Double.BYTES * states * states);
  }
}
