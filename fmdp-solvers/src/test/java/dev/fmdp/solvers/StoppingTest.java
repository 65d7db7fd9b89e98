package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class StoppingTest {
  private static final Instance ROAD = Problems.instance("road", 40);

  @Test
  void aStoppedPlanIsWholeAndKeepsTheBestSoFar() {
    AtomicReference<double[]> best = new AtomicReference<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void best(double cost, double bound) {
            if (bound > 0.85 * cost) {
              best.compareAndSet(null, new double[] {cost, bound});
            }
          }

          @Override
          public boolean stopping() {
            return best.get() != null;
          }
        };
    Plan plan =
        Plan.make(
            Solvers.byId("auto"),
            SolveRequest.of(ROAD.model()).withStart(ROAD.start()).withMonitor(monitor));

    assertThat(plan.solution().stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(plan.lowerBound()).isGreaterThanOrEqualTo(best.get()[1]);
    assertThat(plan.cost().mean() - plan.cost().halfWidth()).isLessThan(1.05 * best.get()[0]);
    assertThat(ROAD.model().allows(ROAD.start(), plan.action(), 0)).isTrue();
    assertThat(plan.rules()).containsKey("run-to-failure");
  }
}
