package dev.fmdp.solvers.exact.internal.actions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.WearPlan;
import dev.fmdp.solvers.exact.internal.wear.WearSweep;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EliminationTest {
  /** The solver takes elimination only for larger models, so here it is forced on small ones. */
  @Property(tries = 150, seed = "1")
  void findsTheActionThatBruteForceDoes(@ForAll long seed) {
    Model drawn = RandomModels.format2(seed, 70);
    Model model = drawn.toBuilder().terms(drawn.terms().withoutSystemFailure()).build();
    StateSpace space = StateSpace.unmerged(model);
    SweepThreads threads = new SweepThreads(Workers.of(1), Monitor.none(), 0);
    double[] values = new SplittableRandom(seed).doubles(space.inspected().size(), 0, 80).toArray();
    double[] future = new double[space.afterAction().size()];
    new WearSweep(WearPlan.of(space), threads).apply(values, model.discount(), future);

    ActionTable table =
        new ActionTable(space, new BlockPlan(space), new EliminationPlan(space), threads);
    double[] best = new double[values.length];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    table.improve(future, best);

    BruteForce oracle = BruteForce.of(model);
    var q = oracle.lookahead(state -> values[space.index(state)]);
    for (State state : oracle.states()) {
      int index = space.index(state);
      double least =
          oracle.actions(state).stream()
              .mapToDouble(a -> q.applyAsDouble(state, a))
              .min()
              .orElseThrow();
      Action action = table.actions().apply(index);
      assertThat(best[index]).isCloseTo(least, within(1e-10));
      assertThat(q.applyAsDouble(state, action)).isCloseTo(least, within(1e-10));
      assertThat(table.costs()[index]).isCloseTo(model.cost(state, action), within(1e-10));
    }
  }
}
