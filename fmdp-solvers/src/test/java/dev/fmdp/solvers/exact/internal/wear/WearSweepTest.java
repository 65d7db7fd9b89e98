package dev.fmdp.solvers.exact.internal.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WearSweepTest {
  /** Small models would otherwise never meet the sizing that large ones get. */
  @Property(tries = 60, seed = "1")
  void everyLayoutGivesTheExpectation(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = RandomModels.arbitrary(seed, 260);
    StateSpace space = StateSpace.unmerged(model);
    double[] values = new SplittableRandom(seed).doubles(space.inspected().size()).toArray();
    double[] expected = new double[space.afterAction().size()];
    Arrays.setAll(expected, z -> model.discount() * bySummingOverAllStates(space, z, values));
    SweepThreads threads = new SweepThreads(Workers.of(1), Monitor.none(), 0);
    for (int split = 1; split <= model.size(); split++) {
      for (double room : new double[] {0, 100, Double.POSITIVE_INFINITY}) {
        double[] actual = new double[expected.length];
        new WearSweep(new WearPlan(space, split, room), threads)
            .apply(values, space.model().discount(), actual);
        assertThat(actual).containsExactly(expected, within(1e-13));
      }
    }
  }

  @Test
  void lanesThatDoNotFillTheirLastTileAreSweptToo() {
    StateSpace space = StateSpace.unmerged(Scenario.LINGERING_RING.model(9));
    double[] values = new SplittableRandom(1).doubles(space.inspected().size()).toArray();
    SweepThreads threads =
        new SweepThreads(Workers.of(2), Monitor.none(), Double.POSITIVE_INFINITY);
    for (int split : new int[] {2, 8}) {
      double[] actual = new double[values.length];
      new WearSweep(new WearPlan(space, split, 0), threads)
          .apply(values, space.model().discount(), actual);
      for (int z : new int[] {0, 7_000, 12_345, values.length - 1}) {
        assertThat(actual[z])
            .isCloseTo(0.8 * bySummingOverAllStates(space, z, values), within(1e-13));
      }
    }
  }

  private static double bySummingOverAllStates(StateSpace space, int z, double[] values) {
    Model model = space.model();
    int[] levels = new int[model.size()];
    space.afterAction().assign(z, levels);
    Arrays.setAll(levels, k -> space.component(k).afterAction(levels[k]));
    State afterAction = State.of(levels);
    double sum = 0;
    for (int y = 0; y < values.length; y++) {
      State next = space.state(y);
      double chance = 1;
      for (int k = 0; k < levels.length; k++) {
        chance *=
            model.type(k).degradation().probability(model.window(k, afterAction), next.get(k));
      }
      sum += chance * values[y];
    }
    return sum;
  }
}
