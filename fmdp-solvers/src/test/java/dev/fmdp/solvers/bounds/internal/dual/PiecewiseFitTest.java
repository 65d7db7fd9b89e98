package dev.fmdp.solvers.bounds.internal.dual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.model.Component;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolution;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PiecewiseFitTest {
  /** Unlinked pairs cost the sum of their own optima, and a window of two holds a whole pair. */
  @Test
  void aLongLineOfPairsGetsNearlyItsOptimumOnAnyNumberOfThreads() {
    Model pair = Scenario.LINGERING_RING.model(2).toBuilder().layout(Layout.LINE).build();
    Model.Builder line = Model.builder(pair.states()).terms(pair.terms().withoutCapacity());
    double optimum = 0;
    for (double scale : new double[] {0.8, 1.3, 1.0}) {
      Model.Builder alone = Model.builder(pair.states()).terms(pair.terms());
      IntStream.range(0, 2)
          .forEach(k -> alone.component(new Component("c" + k, pair.type(0), scale, false)));
      optimum += 360 * BruteForce.of(alone.build()).optimalCost(pair.bestState());
      IntStream.range(0, 720)
          .forEach(
              k -> line.component(new Component(scale + "-" + k, pair.type(0), scale, k % 2 == 0)));
    }
    List<Double> bounds = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      Scope scope = Scope.of(SolveRequest.of(line.build()).withWorkers(Workers.of(threads)));
      bounds.add(
          new PiecewiseFit(scope, scope.sample(128).orElseThrow(), new Resolution(2, 2, 1))
              .proven());
    }
    assertThat(bounds.get(0)).isBetween(0.99 * optimum, optimum).isEqualTo(bounds.get(1));
  }
}
