package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.plan.Planner;
import dev.fmdp.model.Budget;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One survey, known wear, a table of work, retired components, GeoJSON and ties. */
class AgencyDataTest {
  private static final String COSTS =
      Logs.COSTS.replace("format: 1", "format: 3").replace("line", "independent")
          + "labels: {poor: C, fair: B, good: A}\n";
  private static final Template STOCK = Template.parse(COSTS, "stock.yaml");
  private static final String WEAR =
      """
          degradation:
            - {when: [good], to: {good: 0.9, fair: 0.1}}
            - {when: [fair], to: {fair: 0.8, poor: 0.2}}
            - {when: [poor], to: {poor: 1}}
      """;

  @TempDir Path folder;

  private InspectionLog read(Template template, String text, String options) {
    return LogReader.of(template)
        .withFormat(MisreadLogsTest.format(options))
        .read(Logs.write(folder, "log.csv", text));
  }

  private static List<String> pairs(InspectionLog log) {
    return log.pairs()
        .map(
            pair ->
                "%s %s %.0f %s"
                    .formatted(
                        log.id(pair.component()),
                        pair.option().action(),
                        pair.duration(),
                        pair.next()))
        .sorted()
        .toList();
  }

  @Test
  void offersTheAgesOfOneSurvey() {
    assertThatThrownBy(() -> MisreadLogsTest.read("single-survey", null))
        .hasMessageContainingAll("one survey", "--age-column AGE");
    assertThat(MisreadLogsTest.read("single-survey", "ageColumn=AGE").warnings())
        .anyMatch(text -> text.contains("look slower than it is"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ageColumn=age", "builtColumn=built"})
  void anAgeIsAPairThatWorkRestartsAndRevisitsAddTo(String option) {
    InspectionLog log =
        read(
            STOCK,
            "id,year,age,built,grade,action / a,2020,30,1990,B, / a,2021,31,1990,C, /"
                + " b,2012,,,,replace / b,2020,50,1970,A, / c,2021,0,2021,A, / c,2000,,,,replace",
            option);
    assertThat(pairs(log)).containsExactly("a none 1 0", "a none 30 1", "b replace 8 2");
    assertThat(log.currentState()).isEqualTo(State.of(0, 2, 2));
  }

  @ParameterizedTest
  @CsvSource({
    "ageColumn=x,-3,negative age",
    "ageColumn=x,old,is no age",
    "builtColumn=x,2031,after this visit in 2020",
    "builtColumn=x,0,no year built"
  })
  void namesABadAgeWithItsRow(String option, String cell, String cause) {
    InspectionLog log =
        read(STOCK, "id,date,x,grade / a,2020-05-20,,A / b,2020-05-20," + cell + ",B", option);
    assertThat(log.warnings()).anyMatch(text -> text.contains("row 3") && text.contains(cause));
    assertThat(log.availablePairs()).isZero();
  }

  @Test
  void withAgesAsTimesNoGradeIsOld() {
    InspectionLog log = MisreadLogsTest.read("record-number-as-time", "timeColumn=pipe_age");
    assertThat(IntStream.range(0, log.size()).mapToObj(log::gradeAge))
        .containsOnly(OptionalDouble.of(0));
  }

  @Test
  void knownWearNeedsNoFit() {
    Template known = Template.parse(COSTS.replace("labels:", WEAR + "labels:"), "known.yaml");
    LogFit fit = LogFit.of(read(known, "id,grade / a,A / b,C", null));
    assertThat(fit.types()).isEmpty();
    assertThat(fit.model().type(0).degradation().row(2)).containsExactly(0, 0.1, 0.9);
    Planner.Result result = Planner.of(fit).run();
    assertThat(result.plan().state()).isEqualTo(State.of(2, 0));
    assertThat(result.fitRange()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"work.csv", "work-own-headings.csv"})
  void aTableOfWorkGivesTheFitOfTheMergedLog(String work) throws IOException {
    Path from = MisreadLogsTest.fault("separate-work-file");
    LogReader reader = LogReader.of(Template.read(from.resolve("template.yaml")));
    InspectionLog log =
        reader
            .withFormat(MisreadLogsTest.format("stateColumn=Behaviour work=" + from.resolve(work)))
            .read(from.resolve("inspections.csv"));
    assertThat(log.usedPairs()).isEqualTo(30);
    assertThat(log.pairs().filter(pair -> pair.option().acts())).hasSize(5);
    Stream<String> grades =
        Files.readAllLines(from.resolve("inspections.csv")).stream()
            .skip(1)
            .map(line -> line + ",");
    Stream<String> jobs =
        Files.readAllLines(from.resolve(work)).stream()
            .skip(1)
            .map(line -> line.replace(",replace", ",,replace"));
    Path merged =
        Logs.write(
            folder,
            "merged.csv",
            Stream.concat(grades, jobs)
                .collect(Collectors.joining("\n", "asset,date,grade,action\n", "")));
    assertThat(LogFit.of(log).model()).isEqualTo(LogFit.of(reader.read(merged)).model());
  }

  @Test
  void workIsMatchedByItsLabelsAndMovesTheStart() {
    Template labelled =
        Template.parse(COSTS + "actionLabels: {replace: [Mill and fill], none: [Sweep]}", "t.yaml");
    Path work =
        Logs.write(
            folder,
            "work.csv",
            "Contracts / Ref,Done,Job / A,2021,MILL AND FILL / b,2021,sweep / z,2020,replace /"
                + " b,2020,paint");
    InspectionLog log = read(labelled, "id,2020,2021 / a,B,C / b,B,C", "work=" + work);
    assertThat(log.currentState()).isEqualTo(State.of(2, 0));
    assertThat(String.join("\n", log.warnings()))
        .contains("row 5: 'z' is not in the log", "row 6: unknown action 'paint'");
  }

  @Test
  void retiredComponentsAreFittedAndNotPlannedFor() {
    String text =
        "id,2020,2021,2022,2023,2024 / a,A,A,B,B,C / old,B,C,,, / b,A,A,A,A,B / late,A,A,B,B,";
    InspectionLog log = read(Logs.TEMPLATE, text, null);
    assertThat(log.retired()).containsExactly("old");
    assertThat(Logs.view(log)).isEqualTo("a:ggffp | b:ggggf late:ggff?");
    assertThat(log.assumptions()).extracting(Assumption::component).containsExactly(2);
    LogFit fit = LogFit.of(log);
    LogFit all = LogFit.of(read(Logs.TEMPLATE, text, "retired=keep"));
    assertThat(List.of(fit.model().size(), all.model().size())).containsExactly(3, 4);
    assertThat(fit.model().type(0)).isEqualTo(all.model().type(0));
    assertThat(
            read(
                    STOCK,
                    "id,year,grade / a,2001,A / a,2004,B / b,2003,A / b,2020,B / c,2010,A /"
                        + " c,2018,A",
                    "interval=1y")
                .retired())
        .isEmpty();
  }

  @Test
  void readsGeoJsonAndSpaces() {
    Template any =
        Logs.template("ranges: {poor: {below: 48}, fair: {from: 48, below: 80}, good: {from: 80}}");
    InspectionLog streets = LogReader.of(any).read(MisreadLogsTest.files("geojson-read-as-csv"));
    assertThat(List.of(streets.size(), (int) streets.availablePairs())).containsExactly(4, 4);
    assertThat(streets.geometry(0))
        .contains("{\"type\":\"LineString\",\"coordinates\":[[1.0,2.0],[1.01,2.0]]}");
    InspectionLog spaced =
        LogReader.of(any)
            .withFormat(MisreadLogsTest.format("timeColumn=cycle"))
            .read(MisreadLogsTest.files("space-separated"));
    assertThat(List.of(spaced.size(), (int) spaced.availablePairs())).containsExactly(4, 16);
  }

  @Test
  void linesThatShareAnEndAreNeighbours() {
    String features =
        Stream.of("a [[0,0],[0.5,1,9],[1,0]]", "b [[2,0],[1.0,0.0]]", "c [[0.5,1],[3,3]]")
            .map(
                line ->
                    "{'properties': {'id': '%s', '2020': 'A', '2021': 'B'}, 'geometry': {'coordinates': %s, 'type': 'LineString'}}"
                        .formatted(line.charAt(0), line.substring(2)))
            .collect(Collectors.joining(",", "{'type': 'FeatureCollection', 'features': [", "]}"))
            .replace('\'', '"');
    Template network = Template.parse(COSTS.replace("independent", "network"), "network.yaml");
    InspectionLog log = read(network, features, null);
    assertThat(IntStream.range(0, 3).mapToObj(log::neighbours))
        .containsExactly(new int[] {1}, new int[] {0}, new int[0]);
    for (int length = 1; length < features.length() - 1; length += 7) {
      String cut = features.substring(0, length);
      assertThatThrownBy(() -> read(network, cut, null))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("log.csv");
    }
  }

  @Test
  void tiesGoToTheWorstMeasurementAtTheSameCost() {
    Template template =
        Template.read(MisreadLogsTest.fault("ties-ignore-the-score/template.yaml"))
            .withBudget(Budget.of(20));
    LogFit fit =
        LogFit.of(LogReader.of(template).read(MisreadLogsTest.files("ties-ignore-the-score")));
    Plan plan = Planner.of(fit).run().plan();
    assertThat(
            IntStream.range(0, fit.log().size())
                .filter(plan.action()::acts)
                .mapToObj(fit.log()::id))
        .containsExactly("H1", "H2", "H3", "H4");
    Plan untied = Planner.of(SolveRequest.of(fit.model()).withStart(plan.state())).run().plan();
    assertThat(plan.spend()).isEqualTo(untied.spend());
  }
}
