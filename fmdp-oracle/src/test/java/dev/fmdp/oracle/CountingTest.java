package dev.fmdp.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CountingTest {
  private static final List<String> STATES = List.of("failed", "worn", "good");

  /** A random model with every term, made of copies of its first component. */
  private static Model like(long seed) {
    Model base = RandomModels.format2(seed, 81);
    Component first = base.components().get(0);
    Degradation wear = first.type().degradation();
    int n = base.stateCount();
    ComponentType type =
        first
            .type()
            .withDegradation(
                Degradation.of(n, 0, own -> wear.row(own[0] * wear.windowCount() / n)));
    Model.Builder model = Model.builder(base.states()).terms(base.terms()).independent();
    base.components()
        .forEach(each -> model.component(new Component(each.id(), type, first.costScale(), false)));
    return seed % 2 == 0 ? model.build() : RandomModels.withBudget(model.build(), seed);
  }

  /** Takes each state's last option where it fits, from a state that changes until epoch 2. */
  private static BiFunction<State, Integer, Action> symmetricRule(Model model) {
    return (state, epoch) -> {
      int[] options = new int[model.size()];
      for (int level = Math.min(epoch, 2) % 2; level < model.stateCount(); level++) {
        for (int k = 0; k < options.length; k++) {
          if (state.get(k) == level) {
            options[k] = model.options(k, level).size() - 1;
            options[k] = model.allows(state, Action.of(options), epoch) ? options[k] : 0;
          }
        }
      }
      return Action.of(options);
    };
  }

  @Property(tries = 150, seed = "1")
  void countingAgreesWithListingEveryState(@ForAll long seed) {
    Model model = like(seed);
    BruteForce listed = BruteForce.of(model);
    BruteForce counted = BruteForce.counting(model);
    var rule = symmetricRule(model);
    int from = Math.max(2, model.budget().constantFrom());
    var costs = List.of(listed.costOf(rule, from), counted.costOf(rule, from));
    var q = List.of(listed.actionCostsOf(rule, from), counted.actionCostsOf(rule, from));
    var best = List.of(listed.optimalActionCosts(), counted.optimalActionCosts());

    for (State state : listed.states()) {
      assertClose(counted.optimalCost(state), listed.optimalCost(state));
      assertClose(costs.get(1).applyAsDouble(state), costs.get(0).applyAsDouble(state));
    }
    State start = RandomModels.state(model, seed);
    for (Action action : listed.actions(start)) {
      assertClose(q.get(1).applyAsDouble(start, action), q.get(0).applyAsDouble(start, action));
      assertClose(
          best.get(1).applyAsDouble(start, action), best.get(0).applyAsDouble(start, action));
    }
  }

  /** A good unit wears with chance p, and a worn one fails with the same chance. */
  private static ComponentType.Builder unit(double p) {
    return ComponentType.builder("unit", STATES)
        .option("failed", "none", 9)
        .option("worn", "replace", 2, Map.of("good", 1.0))
        .degradation(
            Degradation.of(
                3, 0, own -> new double[][] {{1, 0, 0}, {p, 1 - p, 0}, {0, p, 1 - p}}[own[0]]));
  }

  /** The worst of these states is met once in 1e60 epochs, which a bias must survive. */
  @Test
  void twentyUnitsThatAreReplacedWhenWornCostTheirWearOnAverage() {
    ComponentType type = unit(1e-3).option("failed", "replace", 20, Map.of("good", 1.0)).build();
    Model model = Model.builder(STATES).independent().averageCost().components(type, 20).build();
    BruteForce counted = BruteForce.counting(model);

    assertThat(counted.states()).hasSize(21 * 22 / 2);
    assertClose(counted.optimalCost(model.bestState()), 20 * 1e-3 * 2);
  }

  @Test
  void aFailureForEverIsPaidForInTheLongRun() {
    Model model =
        Model.builder(STATES)
            .independent()
            .averageCost()
            .systemFailure(SystemFailure.of(11, 50))
            .components(unit(0.01).build(), 12)
            .build();
    State start = State.of(2, 0, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2);
    BruteForce counted = BruteForce.counting(model);

    assertClose(counted.optimalCost(start), 9 + 11 * 0.01 * 2);
    assertClose(counted.costOf(state -> Action.none(12)).applyAsDouble(start), 12 * 9 + 50);
    // Left for one epoch, the worn unit is the second to fail once in a hundred times.
    assertClose(
        counted.optimalActionCosts().applyAsDouble(start, Action.none(12)),
        9 + 11 * 0.02 + 0.01 * (9 - 0.02 + 50));
  }

  @Test
  void onlyLikeIndependentComponentsAreCounted() {
    ComponentType type = unit(0.1).build();
    Model like = Model.builder(STATES).independent().discount(0.9).components(type, 2).build();

    for (Model.Builder unlike :
        List.of(
            like.toBuilder().layout(Layout.LINE),
            like.toBuilder().components(type.withName("other"), 1),
            like.toBuilder().component(new Component("large", type, 2, false)))) {
      Model model = unlike.build();
      assertThatIllegalArgumentException().isThrownBy(() -> BruteForce.counting(model));
    }
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-8 * (1 + expected)));
  }
}
