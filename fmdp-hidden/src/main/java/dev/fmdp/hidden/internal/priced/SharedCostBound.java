package dev.fmdp.hidden.internal.priced;

import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.costing.BeliefCosting;
import dev.fmdp.hidden.internal.grid.JointGrid;
import dev.fmdp.hidden.internal.solving.Parts;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lower bounds that see a visit cost and a system failure, which prices cannot share out well. */
final class SharedCostBound {
  /** Beyond this many components, a block's share of a shared cost is too small to matter. */
  private static final int MOST_COMPONENTS = 60;

  private static final double WORK = 4 * Work.PER_SECOND;

  /** Blocks are as large as leaves their grids this fine. */
  private static final int RESOLUTION = 6;

  /** A grid's error adds up over the epochs, so fewer than these get less of the work. */
  private static final double LONG_FUTURE = 20;

  private SharedCostBound() {}

  static double of(HiddenModel model, SolveRequest request, Deadline deadline) {
    return model.size() > MOST_COMPONENTS
        ? 0
        : Math.max(blocks(model, request, deadline.share(0.5)), seen(model, request, deadline));
  }

  /**
   * Each block keeps the whole limits. It pays its share of the visit, and of a failure when it has
   * enough failures to cause one alone.
   */
  private static double blocks(HiddenModel model, SolveRequest request, Deadline deadline) {
    double worth = Math.min(1, Math.pow(BeliefCosting.epochs(model.model()) / LONG_FUTURE, 2));
    for (int count = 1; count <= model.size(); count++) {
      double each = WORK / count;
      List<HiddenModel> blocks = split(model, count);
      if (blocks.stream().allMatch(block -> JointGrid.work(block, RESOLUTION) <= each)) {
        return blocks.stream()
            .mapToDouble(
                block ->
                    JointGrid.bound(
                        block,
                        request,
                        Math.max(JointGrid.work(block, RESOLUTION), each * worth),
                        deadline))
            .sum();
      }
    }
    return 0;
  }

  private static List<HiddenModel> split(HiddenModel model, int count) {
    List<HiddenModel> blocks = new ArrayList<>();
    for (int block = 0; block < count; block++) {
      int[] members =
          IntStream.range(block * model.size() / count, (block + 1) * model.size() / count)
              .toArray();
      double share = (double) members.length / model.size();
      Terms whole = model.model().terms();
      Terms terms = whole.withVisitCost(share * whole.visitCost()).withoutSystemFailure();
      SystemFailure failure = whole.systemFailure().orElse(null);
      int needs = failure == null ? 0 : failure.needs() - (model.size() - members.length);
      if (failure != null && needs > 0) {
        terms =
            terms.withSystemFailure(
                SystemFailure.of(needs, share * failure.cost(), failure.failedStates()));
      }
      Parts.of(model, members, terms).ifPresent(blocks::add);
    }
    return blocks;
  }

  /**
   * To see every state for free costs no more. The solvers for that prove bounds from one state, so
   * the start must be certain.
   */
  private static double seen(HiddenModel model, SolveRequest request, Deadline deadline) {
    if (deadline.hasPassed()
        || !model.start().equals(Beliefs.certain(model.seen(), model.start().likeliest()))) {
      return 0;
    }
    SolveRequest seen =
        model
            .request()
            .withSeed(request.seed())
            .withWorkers(request.workers())
            .withMonitor(deadline.watch(Monitor.none()));
    return Solvers.byId(Solvers.DEFAULT).solve(seen).lowerBound().orElse(0);
  }
}
