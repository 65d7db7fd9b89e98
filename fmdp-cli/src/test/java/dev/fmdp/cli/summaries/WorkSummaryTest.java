package dev.fmdp.cli.summaries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.cli.Run;
import dev.fmdp.cli.output.Text;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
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
  void aRunWrapsRoundARing() {
    WorkSummary work =
        new WorkSummary(
            Scenario.byId("small-ring").model(4), State.of(1, 2, 2, 1), Action.of(1, 0, 0, 1), 0);

    assertThat(work.json().line()).contains("\"runs\":[[\"4\",\"1\"]]");
  }
}
