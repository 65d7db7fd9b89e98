package dev.fmdp.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BlueprintTest {
  @Test
  void systemsThatDifferOnlyInWhatIsHiddenHaveTheSameBlueprint() {
    Model small = Scenario.SMALL_RING.model(6).toBuilder().capacity(5).discount(0.9).build();
    Model lingering =
        Scenario.LINGERING_RING.model(6).toBuilder().capacity(5).discount(0.9).build();
    assertThat(Blueprint.of(small).assumed())
        .isEqualTo(Blueprint.of(lingering).assumed())
        .isEqualTo(Blueprint.of(Scenario.CASCADE.model(6)).assumed());
  }

  @Property(tries = 30, seed = "1")
  void keepsTheCostsAndTheWindowsOfTheSystem(@ForAll long seed) {
    Model truth = RandomModels.arbitrary(seed, 200);
    Blueprint blueprint = Blueprint.of(truth);
    State state = RandomModels.state(truth, seed);
    for (Action action : BruteForce.of(truth).actions(state)) {
      assertThat(blueprint.assumed().cost(state, action)).isEqualTo(truth.cost(state, action));
    }
    for (int k = 0; k < truth.size(); k++) {
      int[] window = new int[2 * truth.type(k).radius() + 1];
      blueprint.readWindow(state, k, window);
      assertThat(window).isEqualTo(truth.type(k).degradation().window(truth.window(k, state)));
    }
  }

  @Test
  void takesItsBeliefsFromATemplateWithTheSameActions() {
    Model truth = Scenario.CASCADE.model(4);
    Blueprint blueprint = Blueprint.of(truth);
    assertThat(blueprint.believing(Template.of(truth)).assumed().type(0).options())
        .isEqualTo(truth.type(0).options());
    assertThatThrownBy(
            () ->
                blueprint.believing(
                    Template.of(
                        Model.builder(truth.states())
                            .discount(0.5)
                            .components(
                                ComponentType.builder("unit", truth.states())
                                    .degradation(truth.type(0).degradation())
                                    .build(),
                                1)
                            .build())))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("other actions or costs");
  }
}
