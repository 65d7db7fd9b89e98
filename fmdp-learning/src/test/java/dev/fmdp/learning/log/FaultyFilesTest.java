package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logs and workbooks of test-data/faults, whose right counts were given with them. */
class FaultyFilesTest {
  private static final Path FAULTS = Path.of("../test-data/faults");
  private static final LogFormat DETECTED = LogFormat.detected();

  private static List<Path> files(String folder) throws IOException {
    try (Stream<Path> all = Files.list(FAULTS.resolve("logs/" + folder))) {
      return all.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
    }
  }

  private static InspectionLog read(String folder, LogFormat format) throws IOException {
    Template template = Template.read(FAULTS.resolve("logs/" + folder + "/template.yaml"));
    return LogReader.of(template).withFormat(format).read(files(folder));
  }

  private static InspectionLog workbook(String name) {
    return LogReader.of(Template.read(Path.of("../examples/road-template.yaml")))
        .read(FAULTS.resolve("workbooks/" + name + ".xlsx"));
  }

  private static String counts(InspectionLog log) {
    return Arrays.deepToString(LogFit.of(log).types().get(0).counts()).replace(" ", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          row-number-as-id ~ 9 ~ [[2,0,0],[1,1,0],[0,1,3]]
          name-beats-id ~ 39 ~ [[10,0,0],[5,25,0],[0,5,33]]
          year-in-every-heading ~ 6 ~ [[0,0,0],[0,2,0],[0,1,3]]
          position-is-the-id ~ 6 ~ [[0,0,0],[0,3,0],[0,2,1]]
          one-blank-date ~ 6 ~ [[0,0,0],[0,0,0],[0,2,3]]
          """)
  void needsNoOption(String folder, int components, String counts) throws IOException {
    InspectionLog log = read(folder, DETECTED);
    assertThat(log.size()).isEqualTo(components);
    assertThat(counts(log)).isEqualTo(counts);
  }

  @Test
  void namesTheRowLeftOut() throws IOException {
    assertThat(read("one-blank-date", DETECTED).warnings())
        .anyMatch(
            warning -> warning.contains("row 9: has no time") && warning.contains("left out"));
  }

  @Test
  void aStarMatchesTheYear() throws IOException {
    LogFormat format =
        DETECTED.withColumn(Column.ID, "*_BIN").withColumn(Column.STATE, "*_health_*");
    assertThat(counts(read("year-in-every-heading", format)))
        .isEqualTo("[[0,0,0],[0,2,0],[0,1,3]]");
    assertThatThrownBy(() -> StartingTemplate.draft(files("year-in-every-heading"), DETECTED))
        .hasMessageContaining("--state-column 'Br_*_Health_Index'");
  }

  @Test
  void ordersATieByIdAndWarns() throws IOException {
    InspectionLog log =
        read(
            "shared-position",
            DETECTED.withColumn(Column.ROUTE, "street").withColumn(Column.POSITION, "block"));
    assertThat(counts(log)).isEqualTo("[[1,0,0],[1,1,0],[0,1,2]]");
    assertThat(Logs.view(log)).isEqualTo("1:gg 2:gf 3:ff 4:fp | 5:gg 6:pp");
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("share a position"));
  }

  @Test
  void aClassIsNoGrade() throws IOException {
    List<Path> files = files("class-as-grade");
    assertThatThrownBy(() -> StartingTemplate.draft(files, DETECTED))
        .hasMessageContaining("never changes")
        .hasMessageContaining("fits best:\n  --state-column overall");
    List<String> notes = new ArrayList<>();
    StartingTemplate.draft(files, DETECTED.withColumn(Column.STATE, "overall"), notes::add);
    assertThat(notes)
        .anyMatch(note -> note.contains("id 'streetID', state 'overall'; not read: 'class'"));
  }

  @Test
  void manySmallFallsOutweighAFewLargeRises() throws IOException {
    Template draft =
        Template.parse(StartingTemplate.draft(files("starter-upside-down"), DETECTED), "draft");
    assertThat(Stream.of("47", "97").map(draft.grades()::stateOf)).containsExactly(0, 2);
  }

  @Test
  void aStrayGradeInCapitalsDoesNotNameItsState(@TempDir Path scratch) throws IOException {
    Path log =
        Files.writeString(
            scratch.resolve("log.csv"),
            "id,year,grade\na,2020,GOOD\nb,2020,Good\na,2021,Poor\nb,2021,POOR\n");
    assertThat(Template.parse(StartingTemplate.draft(List.of(log), DETECTED), "draft").states())
        .containsExactly("Poor", "Good");
  }

  @Test
  void aRowOfDataIsNoHeader() {
    assertThatThrownBy(() -> StartingTemplate.draft(files("data-row-as-header"), DETECTED))
        .hasMessageContaining("row 1")
        .hasMessageContaining("'J. no.', 'log dist. [ft]', 'event', 'depth [%]', 'internal'")
        .hasMessageContaining("--state-column 'depth [%]'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"clean", "iso-dates", "no-styles", "shared-formula", "dates-1904"})
  void readsAWorkbookThatExcelOpens(String name) {
    InspectionLog log = workbook(name);
    assertThat(counts(log)).isEqualTo("[[0,0,0],[8,9,0],[0,13,30]]");
    assertThat(log.rounds()).last().asString().startsWith("2023");
  }

  @ParameterizedTest
  @CsvSource({"uncached-grade,C7", "uncached-action,D2"})
  void namesAFormulaWithNoValue(String name, String cell) {
    assertThatThrownBy(() -> workbook(name))
        .hasMessageContaining("cell " + cell + ": holds a formula")
        .hasMessageContaining("open the workbook")
        .hasMessageContaining("save it");
  }
}
