package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Model;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A solver's false bound must show as a defect, and never as a gap of 0. */
class FalseBoundTest {
  private static Plan withBound(Model model, double bound) {
    SolveRequest request = SolveRequest.of(model);
    Solution solution = Solvers.byId("threshold").solve(request).withLowerBound(bound);
    return Plan.assess(solution, request, solution.policy().recommend(request.start()));
  }

  @Property(tries = 10, seed = "1")
  void anExactCostStandsAndTheBoundIsWithdrawn(@ForAll long seed) {
    Model model = RandomModels.format2(seed, 64);
    Policy rule = Solvers.byId("threshold").solve(model).policy();
    double truth =
        BruteForce.of(model)
            .costOf(rule::recommend, rule.stationaryFrom())
            .applyAsDouble(model.bestState());

    Plan plan = withBound(model, 1.001 * truth + 1e-3);

    assertThat(plan.cost().mean()).isCloseTo(truth, within(1e-5 * (1 + truth)));
    assertThat(plan.lowerBound()).isZero();
    assertThat(plan.gap()).isEmpty();
    assertThat(plan.evaluation().isTrusted()).isFalse();
    assertThat(plan.boundNotes()).anyMatch(note -> note.contains("defect"));
  }

  /** The rule costs 810. */
  @Test
  void aSimulatedCostClearlyBelowTheBoundGivesNoGap() {
    Plan plan = withBound(References.fault("interval-misses.yaml"), 900);

    assertThat(plan.gap()).isEmpty();
    assertThat(plan.evaluation().isTrusted()).isFalse();
    assertThat(plan.evaluation().notes())
        .anyMatch(note -> note.contains("810") && note.contains("defect"));
  }
}
