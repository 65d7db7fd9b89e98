package dev.fmdp.cli.summaries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.cli.Run;
import dev.fmdp.cli.output.Text;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkSummaryTest {
  @Test
  void namesEachRunWithItsWorkAndCost() {
    Model model = ModelFiles.read(Run.ROOT.resolve("examples/pipeline.yaml"));
    State state = model.parseState("corroded,leaking,sound,leaking,sound,corroded,corroded");
    Text text = new Text();

    new WorkSummary(model, state, Action.of(1, 2, 0, 0, 0, 1, 0), 0).addTo(text);

    // Recoat 4 + clamp 6 + set-up 8; recoat 4 x 1.8 + set-up 8; the leaking valve costs 25.
    assertThat(text.toString())
        .isEqualTo(
            """
            Maintain now
              3 components in 2 runs of neighbours; the capacity is 3.

              Run  From      To         Cost  Work
                1  P1        P2        18.00  recoat P1 (corroded); clamp P2 (leaking)
                2  P5-river  P5-river  15.20  recoat P5-river (corroded)

              Left alone for now: 1 leaking, 1 corroded.
              This epoch costs 58.20: 17.20 for work, 16.00 for 2 set-ups, 25.00 for the components left alone.
            """);
  }

  @Test
  void aNetworksWorkComesInGroupsWithNoEnds() {
    Model line = ModelFiles.read(Run.ROOT.resolve("examples/pipeline.yaml"));
    ComponentType.Builder pipe =
        ComponentType.builder("pipe", line.states()).options(line.type(0).options());
    line.states().forEach(state -> pipe.rule(state, List.of(), Map.of(state, 1.0)));
    Model model =
        Model.builder(line.states())
            .network()
            .discount(0.9)
            .setupCost(8)
            .components(pipe.build(), 3)
            .neighbours("3", List.of("1"))
            .build();
    State state = model.parseState("corroded,corroded,corroded");
    Text text = new Text();

    new WorkSummary(model, state, Action.of(1, 1, 1), 0).addTo(text);

    assertThat(text.toString())
        .contains(
            "3 components in 2 connected groups.",
            "Group  Jobs   Cost  Work",
            "1     2  16.00  recoat 1, 3 (corroded)");
    assertThat(SystemSummary.of(model, state))
        .isEqualTo("A network of 3 components and 1 link: 3 corroded.");
  }

  @Test
  void aRunWrapsRoundARing() {
    WorkSummary work =
        new WorkSummary(
            Scenario.byId("small-ring").model(4), State.of(1, 2, 2, 1), Action.of(1, 0, 0, 1), 0);

    assertThat(work.json().line()).contains("\"runs\":[[\"4\",\"1\"]]");
  }
}
