package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.cli.Run;
import dev.fmdp.model.ModelFiles;
import org.junit.jupiter.api.Test;

class ExampleCommandTest {
  @Test
  void printsTheReferenceModel() {
    String printed = Run.fmdp("example", "small-ring", "--components", 6).text();

    assertThat(ModelFiles.parse(printed, "output"))
        .isEqualTo(ModelFiles.read(Run.reference("small-ring-6.json")));
  }

  @Test
  void suggestsTheNearestName() {
    assertThat(Run.fmdp("example", "smal-ring").refusal()).contains("did you mean 'small-ring'");
  }
}
