package dev.fmdp.learning.log;

import static dev.fmdp.learning.log.Logs.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradesTest {
  @TempDir Path folder;

  private InspectionLog read(Template template, String text) {
    return LogReader.of(template).read(Logs.write(folder, "log.csv", text));
  }

  @Test
  void countsWhatIsLeftOutByCause() {
    InspectionLog log =
        Logs.read(
            folder,
            "id,2020,2021,Action 2020 / a,A,NA, / b,?,A, / c,A,, / d,R,A, / e,A,Q, / f,C,A, /"
                + " g,C,A,Replaced / h,A,A,seal / i,B,A,paint / j,A,B, / k,A,B, / k,A,C,");
    assertThat(log.unused())
        .isEqualTo(
            Map.of(
                Unused.SKIPPED_INSPECTION,
                0L,
                Unused.UNKNOWN_GRADE,
                2L,
                Unused.UNEXPLAINED_IMPROVEMENT,
                1L,
                Unused.UNKNOWN_ACTION,
                2L,
                Unused.CONFLICTING_GRADES,
                1L));
    assertThat(IntStream.range(0, log.size()).filter(k -> log.isUsable(0, k)).mapToObj(log::id))
        .containsExactly("g", "j");
    assertThat(String.join("\n", log.warnings()))
        .contains(
            "row 6: unknown grade 'Q', which occurs 1 time",
            "row 10: unknown action 'paint'",
            "'h' had 'seal' in 2020",
            "row 13: 'k' has two different grades for 2021, which mean poor here and fair at",
            "row 12");
  }

  @Test
  void namesWhatItAssumes() {
    InspectionLog log =
        Logs.read(
            folder,
            "id,year,grade,action / a,1,B, / b,1,C,replace / c,1,R, / d,1,A, / d,2,A, / d,2,B, /"
                + " e,1,B, / e,2,C,replace");
    assertThat(log.currentState()).isEqualTo(State.of(1, 2, 2, 1, 0));
    assertThat(log.assumptions())
        .containsExactly(
            new Assumption(0, 1, "as last graded, in 1"),
                new Assumption(1, 2, "the likeliest outcome of 'replace' in 1"),
            new Assumption(2, 2, "never graded"),
                new Assumption(3, 1, "the worse of two conflicting grades"));
    assertThat(log.action(1, 4)).contains("replace");
    assertThat(log.warnings())
        .anyMatch(
            warning -> warning.contains("work is already recorded") && warning.contains("for e;"));
  }

  @Test
  void workBetweenInspectionsFollowsTheOneBeforeIt() {
    InspectionLog log =
        Logs.read(
            folder,
            "id,date,grade,action / a,2020-05-01,C, / b,2020-05-20,C, / a,2020-09-09,,replace /"
                + " b,2021-05-10,,replace / a,2021-05-01,A, / b,2021-05-20,A,");
    assertThat(view(log)).isEqualTo("a:Pg b:Pg");
  }

  @Test
  void theNoneOptionMayExplainAnImprovement() {
    Template renewing =
        Template.parse(
            Logs.COSTS + "      - {state: poor, cost: 5, to: {fair: 1}}", "template.yaml");
    InspectionLog log = read(renewing, "id,2020,2021 / a,poor,fair / b,poor,good");
    assertThat(List.of(log.isUsable(0, 0), log.isUsable(0, 1))).containsExactly(true, false);
  }

  @Test
  void twoGradesOfOneStateAreNamedAndCountOnce() {
    InspectionLog log = Logs.read(folder, "id,year,grade / a,1,A / a,1,a / a,2,B / a,2,2");
    assertThat(view(log)).isEqualTo("a:gf");
    assertThat(log.warnings()).singleElement().asString().contains("row 5", "row 4");
  }

  @Test
  void manyConflictsMeanAMissingColumn() {
    String rows =
        IntStream.range(0, 8)
            .mapToObj(k -> " / " + k + ",1,A / " + k + ",1,B")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> Logs.read(folder, "id,year,grade" + rows))
        .hasMessageContaining("--route-column");
  }

  @Test
  void cutsAMeasurementIntoStates() {
    Template roughness =
        Logs.template(
            "ranges: {good: {below: 1.5}, fair: {from: 1.5, to: 2.7}, poor: {above: 2.7}}\n"
                + "unknown: [-1]");
    assertThat(view(read(roughness, "id;2019;2020;2021 / a;1,499;1,5;2,7 / b;-1;2,701;1e3")))
        .isEqualTo("a:gff b:?pp");
  }

  @Test
  void aDecimalMarkThatChangesLateIsRefused() {
    Template roughness = Logs.template("ranges: {good: {below: 2}, poor: {from: 2}}");
    String early =
        IntStream.range(0, 11_000)
            .mapToObj(k -> " / " + k + ";1.200;1")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> read(roughness, "id;2020;2021" + early + " / z;3,5;4"))
        .hasMessageContaining("'1.200'")
        .hasMessageContaining("--decimal-mark");
  }

  @Test
  void noticesAScaleUpsideDown() {
    String rising =
        "id,2020,2021"
            + IntStream.range(0, 9).mapToObj(k -> " / " + k + ",1,2").collect(Collectors.joining());
    assertThatThrownBy(() -> read(Logs.template(""), rising))
        .hasMessageContaining("upside down")
        .hasMessageContaining("labels");
    assertThat(read(Logs.template("labels: {poor: 1, fair: 2, good: 3}"), rising).warnings())
        .singleElement()
        .asString()
        .contains("upside down");
    assertThat(view(read(Logs.template(""), "id,2020,2021 / a,3,1"))).isEqualTo("a:gp");
  }

  @Test
  void readsTypes() {
    Template two = Logs.template("  joint: {}");
    assertThat(read(two, "id,type,2020,2021 / a,JOINT,good,fair / b,unit,good,good").type(0))
        .isEqualTo("joint");
    assertThatThrownBy(() -> read(two, "id,2020,2021 / a,good,fair"))
        .hasMessageContaining("--type-column");
    assertThatThrownBy(() -> read(two, "id,type,2020,2021 / a,jiont,good,fair"))
        .hasMessageContaining("row 2")
        .hasMessageContaining("did you mean 'joint'");
    assertThatThrownBy(() -> read(two, "id,type,year,grade / a,joint,1,good / a,unit,2,good"))
        .hasMessageContaining("row 3");
    assertThat(Logs.read(folder, "id,type,2020,2021 / a,steel,A,B").type(0)).isEqualTo("unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          id,2019,2020,2021 / a,1,2,3 / b,1,1,2 ~ 3 2 1
          id,2019,2020,2021 / a,9,7,5.0 / b,9,9,X ~ 5 7 9
          id,2019,2020,2021 / a,NC,L1,SS / b,NC,NC,SS / c,R,R,R ~ SS L1 NC
          id,2019,2020,2021 / a,Good,good,Fair / b,Poor,Poor,NA ~ Poor Fair Good
          id,2017,2018,2019,2020,2021 / a,1.1,2,3,4,5 / b,1.2,2.5,3.5,4.5,6 / c,1,1.3,1.4,7,8 ~ 8 3 1
          """)
  void draftsATemplateWithTheWorstGradeFirst(String text, String worstFirst) {
    List<Path> files = List.of(Logs.write(folder, "log.csv", text));
    Template draft =
        Template.parse(StartingTemplate.draft(files, LogFormat.detected()), "draft.json");
    assertThat(draft.states()).hasSize(3);
    assertThat(Stream.of(worstFirst.split(" ")).map(draft.grades()::stateOf))
        .containsExactly(0, 1, 2);
    assertThat(LogReader.of(draft).read(files).warnings()).isEmpty();
  }
}
