package dev.fmdp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTest {
  static Model reference(String name) throws Exception {
    return ModelFiles.read(
        Path.of(ScenarioTest.class.getResource("/reference/" + name + ".json").toURI()));
  }

  @ParameterizedTest
  @CsvSource({
    "small-ring,4",
    "small-ring,10",
    "lingering-ring,6",
    "lingering-ring,12",
    "wide-ring,8",
    "cascade,8"
  })
  void equalsItsReferenceFile(String id, int size) throws Exception {
    Model expected = reference(id + "-" + size);
    Model actual = Scenario.byId(id).model(size);
    assertThat(
            List.of(
                actual.states(),
                actual.layout(),
                actual.discount(),
                actual.capacity(),
                actual.setupCost(),
                actual.size(),
                actual.type(0).options()))
        .isEqualTo(
            List.of(
                expected.states(),
                expected.layout(),
                expected.discount(),
                expected.capacity(),
                expected.setupCost(),
                size,
                expected.type(0).options()));
    Degradation wear = expected.type(0).degradation();
    assertThat(actual.maxRadius()).isEqualTo(wear.radius());
    for (int window = 0; window < wear.windowCount(); window++) {
      assertThat(actual.type(0).degradation().row(window))
          .containsExactly(wear.row(window), within(1e-11));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed-line-5", "mixed-ring-6", "uneven-ring-30", "wide-ring-4"})
  void aModelSurvivesWritingAndReading(String name) throws Exception {
    Model model = reference(name);
    assertThat(ModelFiles.parse(ModelFiles.toJson(model), "copy.json")).isEqualTo(model);
    assertThat(ModelFiles.parse(ModelFiles.toJson(model), "copy.yaml")).isEqualTo(model);
  }
}
