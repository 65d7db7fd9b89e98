package dev.fmdp.solvers.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.internal.window.WindowBasis;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BudgetSearchTest {
  @Property(tries = 400, seed = "1")
  void onSmallSystemsItFindsTheBestLegalAction(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll @IntRange(max = 2) int epoch) {
    Model model = RandomModels.withBudget(RandomModels.format2(seed, 250), seed);
    Assume.that(model.objective().plays(epoch));
    State state = RandomModels.state(model, seed);
    WindowBasis basis = new WindowBasis(model, 1, Math.min(width, model.size()));
    double[] weights =
        new SplittableRandom(seed).doubles(basis.afterAction().size(), 0, 40).toArray();
    ToDoubleFunction<Action> q =
        action -> {
          double[][] outcomes = new double[basis.sites().count()][];
          Arrays.setAll(
              outcomes,
              site -> {
                int k = basis.sites().component(site);
                return k < 0
                    ? new double[] {1}
                    : Arrays.stream(basis.sites().statesAfterAction(site))
                        .mapToDouble(model.options(k, state.get(k)).get(action.get(k))::probability)
                        .toArray();
              });
          return model.cost(state, action)
              - model.pricing().stateCost(state)
              + basis.afterAction().expectation(weights, outcomes);
        };

    ActionSearch.Choice choice =
        new ActionSearch(model, basis.sites(), basis.afterAction().width())
            .best(state, epoch, basis.afterAction().future(weights), 1);

    List<Action> legal = BruteForce.of(model).actions(state, epoch);
    assertThat(legal).contains(choice.action());
    assertThat(choice.value())
        .isCloseTo(q.applyAsDouble(choice.action()), within(1e-8))
        .isCloseTo(legal.stream().mapToDouble(q).min().orElseThrow(), within(1e-8));
  }

  @Test
  void onALongLineItLeavesLittleUnspent() {
    Model model = Scenario.VARIED_RING.model(2000).toBuilder().capacity(2000).budget(500).build();
    WindowBasis basis = new WindowBasis(model, 1, 1);
    double[] weights = new SplittableRandom(1).doubles(basis.afterAction().size(), 0, 40).toArray();
    State state = RandomModels.state(model, 1);

    Action action =
        new ActionSearch(model, basis.sites(), 1)
            .best(state, 0, basis.afterAction().future(weights), 1)
            .action();

    assertThat(model.pricing().spend(state, action)).isBetween(498.0, 500.0);
  }
}
