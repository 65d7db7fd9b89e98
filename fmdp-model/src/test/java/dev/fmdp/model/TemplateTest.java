package dev.fmdp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
  private static final String COSTS =
      """
      format: 1
      states: [poor, fair, good]
      layout: line
      discount: 0.9
      capacity: 2
      setupCost: 1
      types: {unit: {}}
      """;

  private static Template parse(String more) {
    return Template.parse(COSTS + more, "template");
  }

  @Test
  void opensTheSavedTemplateOfFormat1() {
    Template template = Template.read(Path.of("src/test/resources/template-format-1.yaml"));
    assertThat(template.types()).containsExactly("slab");
    assertThat(template.options("slab")).contains(Option.of(1, "repair", 5, 0, 0.3, 0.7));
    assertThat(Stream.of("d", "170", "B", "95", "94.9", "closed").map(template.grades()::stateOf))
        .containsExactly(0, 0, 1, 1, 2, GradeScale.UNOBSERVED);
  }

  @Test
  void matchesGradesLoosely() {
    GradeScale grades = parse("labels: {poor: [5, very bad], fair: 3, good: [NA]}").grades();
    assertThat(
            Stream.of("5.0", " VERY\u00a0 bad", "03", "Fair", "na", "?", "", "1")
                .map(grades::stateOf))
        .containsExactly(
            0, 0, 1, 1, 2, GradeScale.UNOBSERVED, GradeScale.UNOBSERVED, GradeScale.UNRECOGNISED);
  }

  @Test
  void keepsLabelsApartThatDifferOnlyInCase() {
    GradeScale grades = parse("labels: {poor: ab, good: AB}").grades();
    assertThat(Stream.of("ab", "AB", "Ab").map(grades::stateOf))
        .containsExactly(0, 2, GradeScale.UNRECOGNISED);
  }

  @Test
  void labelsOverrideStatesNamedByNumbers() {
    GradeScale grades =
        Template.parse(
                COSTS.replace("poor, fair, good", "1, 2, 3") + "labels: {1: 5, 2: 4, 3: 3}",
                "template")
            .grades();
    assertThat(Stream.of("5", "3", "1").map(grades::stateOf))
        .containsExactly(0, 2, GradeScale.UNRECOGNISED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          labels: {poor: 3, good: 3.0} ~ the grade '3.0' means both 'poor' and 'good'
          labels: {por: C} ~ did you mean 'poor'?
          lables: {} ~ did you mean 'labels'?
          ranges: {poor: {to: 2}, good: {from: 2}} ~ overlap
          ranges: {poor: {from: 3, to: 2}} ~ is empty
          ranges: {poor: {}} ~ needs an end
          components: [] ~ the log supplies them
          """)
  void refusesWithThePlaceAndTheCause(String more, String message) {
    assertThatThrownBy(() -> parse(more))
        .hasMessageStartingWith("template, line 8")
        .hasMessageContaining(message);
  }

  @Test
  void isNotMistakenForAModel() {
    assertThatThrownBy(() -> ModelFiles.parse(COSTS, "template"))
        .hasMessageContaining("this is a template");
  }
}
