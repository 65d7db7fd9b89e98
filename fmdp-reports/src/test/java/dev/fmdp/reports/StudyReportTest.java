package dev.fmdp.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyReportTest {
  @TempDir Path folder;

  private static Tables plugin() {
    Tables table = new Tables("plugin", "size");
    for (int size = 1; size <= 3; size++) {
      for (int seed = 1; seed <= 3; seed++) {
        table
            .add("=A1", size, seed, "score", 10.0 * size + seed)
            .add("<b>", size, seed, "score", 0.1 * seed);
      }
    }
    return table;
  }

  private Path render(String name, Path... tables) {
    return StudyReport.read(List.of(tables)).write(folder.resolve(name)).getParent();
  }

  @Test
  void chartsAnUnknownExperimentWithIntervalsOverSeeds() throws Exception {
    Path out = render("out", plugin().write(folder));

    String[] first =
        Files.readAllLines(out.resolve("charts/plugin-score.csv")).get(1).split(",", -1);
    assertThat(first).startsWith("'=A1", "1", "12").endsWith("3", "0");
    // 11, 12 and 13 have a deviation of 1, and Student's t for two degrees of freedom is 4.3027.
    assertThat(Double.parseDouble(first[3])).isCloseTo(12 - 4.3027 / Math.sqrt(3), within(1e-4));
    assertThat(ImageIO.read(out.resolve("charts/plugin-score.png").toFile()).getWidth())
        .isGreaterThan(1000);
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("charts/plugin-score.svg").toFile());
    assertThat(svg.getElementsByTagName("title").item(0).getTextContent())
        .contains("Score against Size", "=A1", "<b>");
    assertThat(Files.readString(out.resolve("index.html")))
        .contains("<svg", "&lt;b&gt;")
        .doesNotContain("<b>", "<script", "<link", " src=");

    // The report's own copy of the table is guarded, and reads back as the same table.
    Path copy = out.resolve("tables/plugin.csv");
    assertThat(copy).content().contains(",'=A1,");
    assertThat(render("again", copy).resolve("tables/plugin.csv")).hasSameTextualContentAs(copy);
  }

  @Test
  void leavesDoubtAboutAShareThatIsAllOfTwenty() throws IOException {
    Tables table = new Tables("plugin", "size");
    IntStream.rangeClosed(1, 20).forEach(seed -> table.add("m", 1, seed, "found", 100));
    Path file = table.write(folder);
    Files.writeString(file, Files.readString(file).replace(",,ok,", ",% of runs,ok,"));
    // Wilson's lower limit for n successes in n trials is n / (n + 1.96^2).
    assertThat(render("out", file).resolve("charts/plugin-found-1.csv"))
        .content()
        .contains(",100,83.88");
  }

  @Test
  void mergesShardsToTheSamePage() throws IOException {
    Path whole = render("whole", plugin().write(folder));
    for (int index = 0; index < 4; index++) {
      plugin().writeShard(folder.resolve("shards/node" + (4 - index)), index, 4);
    }
    plugin().writeShard(folder.resolve("shards/copy"), 1, 4);
    Path merged = render("merged", folder.resolve("shards"));

    for (String file :
        List.of(
            "index.html",
            "tables/plugin.csv",
            "charts/plugin-score.csv",
            "charts/plugin-score.png")) {
      assertThat(merged.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
    }
  }

  @Test
  void readsShardsJoinedEndToEndWhateverTheirLineEnds() throws IOException {
    String first = Files.readString(plugin().writeShard(folder, 0, 2));
    String second = Files.readString(plugin().writeShard(folder, 1, 2));
    Path joined =
        Files.writeString(folder.resolve("all.csv"), first.replace("\n", "\r\n") + second);
    assertThat(StudyReport.read(List.of(joined)).warnings()).isEmpty();
  }

  /** Tablesaw's own guessing of encodings needs a library that we leave out. */
  @ParameterizedTest
  @CsvSource({"UTF-8,;", "UTF-16,'\t'", "windows-1252,','"})
  void readsATableAsASpreadsheetSavesIt(String encoding, String separator) throws IOException {
    Path file = new Tables("plugin", "size").add("café", 1, 1, "score", 2).write(folder);
    Files.writeString(
        file, Files.readString(file).replace(",", separator), Charset.forName(encoding));
    assertThat(render("out", file).resolve("charts/plugin-score-1.csv"))
        .content(UTF_8)
        .contains("café,café,2,");
  }

  @Test
  void saysWhenAShardIsMissing() throws IOException {
    StudyReport report = StudyReport.read(List.of(plugin().writeShard(folder, 0, 2)));
    assertThat(report.warnings()).singleElement().asString().contains("9 of its 18 runs");
    assertThat(report.write(folder)).content().contains("9 of its 18 runs");
  }

  @Test
  void refusesShardsOfDifferentSweeps() throws IOException {
    plugin().writeShard(folder, 0, 2);
    plugin().add("more", 1, 1, "score", 1).writeShard(folder, 1, 2);
    assertThatThrownBy(() -> StudyReport.read(List.of(folder)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("plugin.0.csv", "plugin.1.csv", "'18' against '19'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(?m)^1,|2,|format '2'",
        "(?m)^1,|#REF!,|format '#REF!'",
        "11\\.0|eleven|row 2: 'value'",
        "1,plugin|1,../plugin|'experiment'",
        "(?s),false,[^\\n]*\\n\\z|''|cut short",
        "halfWidth|width|lacks the column"
      })
  void refusesADamagedTable(String regex, String replacement, String cause) throws IOException {
    Path file = plugin().write(folder);
    Files.writeString(file, Files.readString(file).replaceAll(regex, replacement));
    assertThatThrownBy(() -> StudyReport.read(List.of(file)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("plugin.0.csv", cause);
  }

  @Test
  void chartsDataOfAnyShape() throws IOException {
    Tables table =
        new Tables("odd", "kind,size")
            .add("m", "a,1", 1, "lone", 0)
            .add("m", "a+,", 1, "named", -2)
            .add("n", "a-,", 1, "named", 5)
            .add("m", "a,", 1, "never", Double.NaN);
    for (int size = 0; size < 20; size++) {
      table
          .add("m", "," + size, 1, "constant", -3)
          .add("m", "," + size, 1, "tiny", 1e-15 * (size + 1))
          .add("m", "," + size, 1, "vast", Math.pow(1e9, size));
      table.add("m", "a+," + size, 1, "split", size).add("m", "a-," + size, 1, "split", size);
    }
    Path out = render("out", table.write(folder));
    try (Stream<Path> files = Files.list(out.resolve("charts"))) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.endsWith(".svg")))
          .hasSize(7)
          .contains("odd-split-a.svg", "odd-split-a-2.svg");
    }
    assertThat(out.resolve("index.html"))
        .content()
        .contains("no value for never")
        .doesNotContain("NaN");
  }

  @Test
  void opensTheFirstFormat() throws Exception {
    Path saved = Path.of(getClass().getResource("/formats/result-table-1.csv").toURI());
    Claim claim = StudyReport.read(List.of(saved)).claims().get(0);
    assertThat(claim.printed().verdict()).isEqualTo(Finding.Verdict.FAILS);
    assertThat(claim.ours().verdict()).isEqualTo(Finding.Verdict.HOLDS);
  }
}
