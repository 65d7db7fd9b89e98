package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Logs that stand for public files which were once misread, with the counts that are right. */
class MisreadLogsTest {
  private static final LogFormat DETECTED = LogFormat.detected();

  @TempDir Path folder;

  static Path fault(String name) {
    return Path.of("../test-data/faults/logs", name);
  }

  static List<Path> files(String name) {
    try (Stream<Path> all = Files.list(fault(name))) {
      return all.filter(file -> !file.toString().endsWith(".yaml")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads options such as "idColumn=a b=c". */
  static LogFormat format(String options) {
    LogFormat format = DETECTED;
    for (String option : options == null ? new String[0] : options.split(" ")) {
      format = format.withOption(option.split("=", -1)[0], option.split("=", -1)[1]);
    }
    return format;
  }

  static InspectionLog read(String name, String options) {
    return LogReader.of(Template.read(fault(name + "/template.yaml")))
        .withFormat(format(options))
        .read(files(name));
  }

  @ParameterizedTest
  @CsvSource({
    "row-number-id, directionColumn=DIR idColumn=FROM_Distance, 41, 40",
    "geometry-as-id, positionColumn=BEGIN_MP endColumn=END_MP routeColumn=ROUTE_ID, 30, 120",
    "geometry-as-id, , 30, 120",
    "id-shared-by-two-owners, readings=mean routeColumn=OWNER_CODE, 10, 30",
    "year-column-drops-visits, timeColumn=SURVEY_DATE, 12, 36",
    "year-column-drops-visits, , 12, 36",
    "renumbered-assets-get-work, stateColumn=58*, 10, 150",
    "nbi-raw-layout, stateColumn=DECK*, 40, 80"
  })
  void countsRightly(String name, String options, int components, long pairs) {
    InspectionLog log = read(name, options);
    assertThat(log.size()).isEqualTo(components);
    assertThat(log.availablePairs()).isEqualTo(pairs);
  }

  @ParameterizedTest
  @CsvSource({
    "row-number-id, , --direction-column DIR --id-column FROM_Distance",
    "id-shared-by-two-owners, timeColumn=VISIT_DATE readings=mean, --route-column OWNER_CODE",
    "record-number-as-time, , --id-column pipe_id --time-column pipe_age"
  })
  void offersTheRightReadingFirst(String name, String options, String first) {
    assertThatThrownBy(() -> read(name, options)).hasMessageContaining("fits best:\n  " + first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "class-as-state ~ --state-column overall",
        "state-hints-miss-the-rating ~ --state-column '58 - Deck Condition Rating'"
      })
  void offersTheConditionFirst(String name, String first) {
    assertThatThrownBy(() -> StartingTemplate.draft(files(name), DETECTED))
        .hasMessageContaining("fits best:\n  " + first);
  }

  @Test
  void saysThatEventsAreNoGrades() {
    assertThatThrownBy(() -> StartingTemplate.draft(files("break-events-as-grades"), DETECTED))
        .hasMessageContaining("lists events and has no grades");
  }

  @Test
  void noticesARoundOfZeros() {
    assertThat(read("zero-means-not-surveyed", null).warnings())
        .anyMatch(text -> text.contains("of 2033 are 0") && text.contains("unknown: [0]"));
  }

  @ParameterizedTest
  @CsvSource({"crack.csv,true", "longcrack.csv,true", "local.csv,false"})
  void onlyDegreesAreCoordinates(String file, boolean placed) {
    InspectionLog log =
        LogReader.of(Template.read(fault("crack-as-longitude/template.yaml")))
            .read(fault("crack-as-longitude/" + file));
    assertThat(log.coordinates(0))
        .isEqualTo(Optional.of(new Coordinates(40.1, -88.2)).filter(at -> placed));
  }

  @Test
  void whatIsNamedIsFinalThoughDoubted() {
    InspectionLog log = read("row-number-id", "idColumn=_id");
    assertThat(log.warnings()).anyMatch(text -> text.contains("the named columns were read"));
    String renamed =
        "ref,road,year,grade / a,N,1,A / a,N,2,A / a,North,3,B / b,N,1,A / b,N,2,B / b,N,3,C";
    assertThat(Logs.view(Logs.read(folder, renamed, format("idColumn=ref"))))
        .isEqualTo("a:ggf b:gfp");
    String carried =
        "id,year,inspection date,grade / a,2020,2020-05-04,A / a,2021,2020-05-04,A /"
            + " a,2022,2022-05-04,B";
    log = Logs.read(folder, carried, format("timeColumn=year"));
    assertThat(Logs.view(log)).isEqualTo("a:ggf");
    assertThat(log.warnings()).anyMatch(text -> text.contains("carry an earlier one forward"));
  }

  @Test
  void aKindOfFaultIsOneShortWarning() {
    String rows =
        IntStream.range(0, 500)
            .mapToObj(k -> " / s%d,A,A,%s".formatted(k, "x".repeat(900) + k))
            .collect(Collectors.joining());
    assertThat(Logs.read(folder, "id,2020,2021,2022" + rows).warnings())
        .singleElement()
        .asString()
        .startsWith("500 unknown grades")
        .hasLineCount(5)
        .hasSizeLessThan(800);
  }

  @Test
  void aFormatOverridesTheTemplatesBlock() {
    String costs =
        Logs.COSTS.replace("format: 1", "format: 3") + "labels: {poor: C, fair: B, good: A}\n";
    Path file = Logs.write(folder, "log.csv", "id,year,deck,pier / a,2020,A,B / a,2022,B,C");
    LogReader reader =
        LogReader.of(
            Template.parse(costs + "log: {stateColumn: deck, interval: 2y, radius: 1}", "t.yaml"));
    assertThat(Logs.view(reader.read(file))).isEqualTo("a:gf");
    assertThat(LogFit.of(reader.read(file)).model().maxRadius()).isEqualTo(1);
    InspectionLog log = reader.withFormat(format("stateColumn=pier maxRadius=0")).read(file);
    assertThat(Logs.view(log)).isEqualTo("a:fp");
    assertThat(LogFit.of(log).model().maxRadius()).isZero();
    assertThatThrownBy(
            () -> LogReader.of(Template.parse(costs + "log: {idColum: x}", "t.yaml")).read(file))
        .hasMessageContainingAll("t.yaml, line 13 (log.idColum)", "did you mean 'idColumn'");
    assertThatThrownBy(() -> Logs.template("log: {}")).hasMessageContaining("write format: 3");
  }

  static Stream<String> folders() throws IOException {
    try (Stream<Path> all = Files.list(fault(""))) {
      return all.map(path -> path.getFileName().toString()).sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("folders")
  void aDraftOfAnyLogIsATemplateThatReadsItOrSaysWhyNot(String name) {
    List<String> checks = new ArrayList<>();
    String text = StartingTemplate.commented(files(name), DETECTED, checks::add);
    LogReader reader = LogReader.of(Template.parse(text, "the draft"));
    try {
      assertThat(checks).containsAll(reader.read(files(name)).warnings());
    } catch (InvalidInputException e) {
      assertThat(checks).contains(e.getMessage());
    }
    checks.forEach(check -> assertThat(text).contains("# CHECK: " + check.substring(0, 10)));
  }

  @Test
  void aDraftKeepsTheLogsTextAsText() {
    Path file =
        Logs.write(
            folder, "log.csv", "\"a: #b\n- c\",year,grade / x,1,\"[\"\"hi\\\" / x,2,*no\u2028pe");
    Template draft =
        Template.parse(StartingTemplate.commented(List.of(file), DETECTED, check -> {}), "draft");
    assertThat(draft.states()).containsExactly("*no\u2028pe", "[\"hi\\");
    assertThat(LogReader.of(draft).read(file).usedPairs()).isEqualTo(1);
  }
}
