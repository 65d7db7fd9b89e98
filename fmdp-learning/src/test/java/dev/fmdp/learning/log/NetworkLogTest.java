package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.model.Template;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkLogTest {
  private static final Template NETWORK =
      Template.parse(
          Logs.COSTS.replace("format: 1", "format: 2").replace("line", "network"), "network.yaml");
  private static final LogFormat NODES = LogFormat.detected().withNodeColumns("from", "to");

  @TempDir Path folder;

  private InspectionLog read(String text, LogFormat format) {
    return LogReader.of(NETWORK).withFormat(format).read(Logs.write(folder, "log.csv", text));
  }

  /** Reads a wide log with a row for each "id,from,to". */
  private InspectionLog pipes(String rows) {
    return read("id,from,to,2020,2021 / " + (rows + " / ").replace(" / ", ",good,fair / "), NODES);
  }

  private static String links(InspectionLog log) {
    return IntStream.range(0, log.size())
        .mapToObj(
            k ->
                log.id(k)
                    + ":"
                    + Arrays.stream(log.neighbours(k))
                        .mapToObj(log::id)
                        .collect(Collectors.joining()))
        .collect(Collectors.joining(" "));
  }

  private static String star(String hub, int size) {
    return IntStream.range(0, size)
        .mapToObj(k -> "p" + k + "," + hub + ",n" + k)
        .collect(Collectors.joining(" / "));
  }

  @Test
  void numberedNodesAreNeitherPositionsNorGrades() {
    InspectionLog log = pipes("a,1,2 / b,2,3 / c,4,2 / d,3,5 / e,8,9");
    assertThat(links(log)).isEqualTo("a:bc b:acd c:ab d:b e:");
    assertThat(log.stretches()).isEqualTo(2);
    assertThat(log.warnings()).isEmpty();
    assertThat(LogFit.of(log).model().neighbourhood().neighbours(1)).containsExactly(0, 2, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a,1, / b,,1 / c,3,           | a:b b:a c: | row 4: 'c' has a blank or unknown end
          a,1,unknown / b,Unknown,2 / c,2,3 | a: b:c c:b | row 2: 'a' has a blank or unknown end
          a,, / b,1,2 / c,2,3          | a: b:c c:b | row 2: 'a' has no known end
          a,1,1 / b,1,2                | a:b b:a    | row 2: 'a' has both ends at '1'
          a,1,2 / b,2,1                | a:b b:a    | row 3: 'b' has the same ends as 'a'
          a,x,MH 1 / b,mh1,y           | a:b b:a    | row 3: the node 'mh1' differs from 'MH 1'
          a,1,2 / b,02,3               | a: b:      | no two components share an end
          """)
  void warnsOfOddEnds(String rows, String links, String warning) {
    InspectionLog log = pipes(rows);
    assertThat(links(log)).isEqualTo(links);
    assertThat(log.warnings()).anyMatch(text -> text.contains(warning));
  }

  @Test
  void endsMayBeSwappedOrLeftOutButNotChanged() {
    InspectionLog log =
        read(
            "id,US node,DS node,date,grade / a,1,2,2020-03-01,good / a,2,1,2021-09-09,fair"
                + " / b,2,,2020-05-01,good / b,,3,2023-01-01,poor / c,3,4,2020-01-01,good"
                + " / c,3,1,2020-08-01,good / c,,,2024-01-01,fair / d,4,1,,good"
                + " / e,4,5,2020-01-01,good / e,4,5,2022-06-01,good",
            LogFormat.detected().withNodeColumns("us*", "ds*").withInterval("1y"));
    assertThat(links(log)).isEqualTo("a:b b:ac c:be e:c");
    assertThat(log.warnings())
        .anyMatch(text -> text.contains("row 7: the component 'c' ends at '3' and '1' here"))
        .noneMatch(text -> text.contains("'a'") || text.contains("'b'"));
  }

  @Test
  void zeroIsANodeUnlessItJoinsTooMany() {
    assertThat(pipes(star("0", 3)).neighbours(0)).containsExactly(1, 2);
    InspectionLog log = pipes(star("0", 40));
    assertThat(log.stretches()).isEqualTo(40);
    assertThat(log.warnings()).anyMatch(text -> text.contains("row 2: the node '0' joins 40"));
  }

  @Test
  void refusesMoreNeighboursThanTheLimit() {
    assertThat(pipes(star("hub", 33)).neighbours(0)).hasSize(32);
    assertThatThrownBy(() -> pipes(star("hub", 34)))
        .hasMessageContainingAll("row 2: the node 'hub' joins 34", "the limit is 32");
  }

  @Test
  void withNoIdsTheEndsNameTheComponents() {
    InspectionLog log =
        read(
            "from,to,length,year,grade / A,B,31,2020,good / B,C,47,2020,good / B,A,31,2021,fair"
                + " / B,C,47,2021,good",
            NODES);
    assertThat(Logs.view(log)).isEqualTo("A-B:gf B-C:gg");
  }

  @Test
  void readsAWorkbookWithASheetForEachYear() {
    byte[] book =
        WorkbookTest.workbook(
            sheets -> {
              WorkbookTest.sheet(sheets, "2020", "id,from,to,grade / a,1,2,good / b,2,3,good");
              WorkbookTest.sheet(sheets, "2021", "id,to,from,grade / c,3,4,poor / a,2,1,fair");
            });
    assertThat(
            links(LogReader.of(NETWORK).withFormat(NODES).read(Logs.write(folder, "a.xlsx", book))))
        .isEqualTo("a:b b:ac c:b");
  }

  @Test
  void saysWhatToAdd() {
    String log = "id,Upstream MH,Downstream MH,2020,2021 / a,1,2,good,fair / b,2,3,good,good";
    String option = "--node-columns 'Upstream MH,Downstream MH'";
    assertThatThrownBy(() -> read(log, LogFormat.detected())).hasMessageContaining("add " + option);
    assertThatThrownBy(() -> read(log, NODES)).hasMessageContainingAll("no column 'from'", option);
    assertThatThrownBy(() -> read(log, NODES.withNodeColumns("*MH", "*MH")))
        .hasMessageContaining("'*MH' matches the columns");
    assertThatThrownBy(() -> read(log, NODES.withNodeColumns("up*", "Up*")))
        .hasMessageContaining("both names mean");
    assertThatThrownBy(() -> Logs.read(folder, log, NODES))
        .hasMessageContaining("needs 'layout: network'");
    assertThat(Logs.read(folder, log).warnings()).anyMatch(text -> text.contains(option));

    List<Path> files = List.of(Logs.write(folder, "log.csv", log));
    List<String> notes = new ArrayList<>();
    StartingTemplate.draft(files, LogFormat.detected(), notes::add);
    assertThat(notes).anyMatch(text -> text.contains(option));
    String draft = StartingTemplate.draft(files, NODES.withNodeColumns("up*", "down*"));
    assertThat(Template.parse(draft, "draft").terms().network()).isTrue();
  }
}
