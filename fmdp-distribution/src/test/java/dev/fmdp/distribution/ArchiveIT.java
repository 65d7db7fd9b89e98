package dev.fmdp.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fmdp.model.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the archive, unpacked outside the checkout, in a process of its own. */
class ArchiveIT {
  private static final String NAME = "fmdp-" + Version.current();
  private static Shell shell;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws Exception {
    Path place = Files.createDirectory(folder.resolve("Program Files"));
    Shell.in(place)
        .with("ARCHIVE", Path.of("target", NAME + ".tar.gz").toAbsolutePath())
        .run("tar xzf \"$ARCHIVE\"")
        .text();
    shell = Shell.in(place.resolve(NAME));
  }

  @Test
  void plansThroughALinkWithNothingOnStandardError() throws Exception {
    Shell.Result result =
        shell.run(
            """
            ln -s "$PWD/bin/fmdp" ../link
            cd examples
            ../../link plan road-template.yaml --log road-simulated.csv --budget none --set timeLimit=2 --json --html ../plan.html
            """);

    assertThat(result.json().get("actions")).hasSize(60);
    assertThat(result.err()).isEmpty();
    assertThat(shell.folder().resolve("plan.html")).content().contains("S60");
  }

  @Test
  void printsTheSameInEveryLocaleAndTimeZone() throws Exception {
    String plan =
        """
        sed 's/P2/Straße/' examples/pipeline.yaml > modèle.yaml
        bin/fmdp plan modèle.yaml --state 1,1,1,3,3,3,3 --solver threshold
        """;

    String ascii = shell.with("LC_ALL", "C").with("TZ", "UTC").run(plan).text();
    String turkish =
        shell
            .with("TZ", "Asia/Kathmandu")
            .with("JAVA_OPTS", "-Duser.language=tr -Duser.country=TR -Dfile.encoding=ISO-8859-9")
            .run(plan)
            .text();

    assertThat(ascii).contains("Straße").isEqualTo(turkish);
  }

  @Test
  void saysNothingWhenTheReaderLeavesEarly() throws Exception {
    Shell.Result result =
        shell.run(
            """
            bin/fmdp solve examples/pipeline.yaml --solver run-to-failure --out p.json > /dev/null
            yes 3,3,3,3,3,3,3 | bin/fmdp recommend p.json --states - | head -n 1
            """);

    assertThat(result.json().get("actions")).hasSize(7);
    assertThat(result.err()).doesNotContain("fmdp", "Exception");
  }

  @Test
  void aFileThatCannotBeWrittenWholeLeavesTheOldOne() throws Exception {
    Shell.Result result =
        shell.run(
            """
            echo old > kept.json
            ulimit -f 2
            JAVA_OPTS=-XX:-UsePerfData bin/fmdp solve examples/pipeline.yaml --out kept.json
            """);

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).startsWith("fmdp: kept.json: cannot write").hasLineCount(1);
    assertThat(shell.folder().resolve("kept.json")).hasContent("old");
  }

  @Test
  void completesCommandsOptionsAndSolvers() throws Exception {
    String offered =
        shell
            .run(
                """
                bash <<'END'
                . completion/fmdp.bash
                offer() {
                  COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
                  _complete_fmdp 2> /dev/null
                  echo "${COMPREPLY[*]}"
                }
                offer fmdp pla
                offer fmdp plan --sol
                offer fmdp plan --solver thr
                END
                """)
            .text();

    assertThat(offered.lines()).containsExactly("plan", "--solver", "threshold");
  }

  @Test
  void theZipHoldsTheWindowsScriptAndEveryJarThatTheManifestNames() throws IOException {
    try (ZipFile zip = new ZipFile("target/" + NAME + ".zip");
        JarFile jar = new JarFile(shell.folder().resolve("fmdp.jar").toFile())) {
      List<String> entries =
          zip.stream().map(entry -> entry.getName().substring(NAME.length() + 1)).toList();

      assertThat(entries)
          .contains(
              "bin/fmdp.cmd", "fmdp.jar", "examples/plugin/pom.xml", "docs/reference/commands.md")
          .contains(jar.getManifest().getMainAttributes().getValue("Class-Path").split(" "))
          .noneMatch(name -> name.matches(".*(burlap|junit|/target/).*"));
    }
  }

  @Test
  void theNoticesNameExactlyTheJarsOfOthersEachWithALicence() throws IOException {
    String notices = Files.readString(shell.folder().resolve("THIRD-PARTY.txt"));
    List<String> entries =
        Stream.of(notices.split("\\R\\R")).filter(text -> text.contains("Coordinates:")).toList();
    List<String> shipped =
        Stream.of(shell.folder().resolve("lib").toFile().list())
            .filter(jar -> !jar.startsWith("fmdp-"))
            .toList();

    assertThat(entries.stream().map(entry -> entry.lines().findFirst().orElseThrow()))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(shipped);
    assertThat(entries).allMatch(entry -> entry.contains("Licence:"));
    // Another jar under a GNU licence needs its text, and a line in third-party.ftl.
    assertThat(entries.stream().filter(entry -> entry.matches("(?s).*Licence:.*(GPL|GNU).*")))
        .map(entry -> entry.replaceFirst("(?s)-\\d.*", ""))
        .containsExactlyInAnyOrder("VectorGraphics2D", "jgrapht-core", "jmh-core");
  }

  @ParameterizedTest
  @CsvSource({
    "LGPL-2.1.txt, GNU LESSER GENERAL PUBLIC LICENSE Version 2.1",
    "LGPL-3.0.txt, GNU LESSER GENERAL PUBLIC LICENSE Version 3",
    "GPL-3.0.txt, GNU GENERAL PUBLIC LICENSE Version 3",
    "GPL-2.0-with-Classpath-exception.txt, \"CLASSPATH\" EXCEPTION TO THE GPL",
    "Apache-2.0.txt, Apache License Version 2.0"
  })
  void holdsTheTextsThatTheLicencesAskFor(String file, String heading) {
    assertThat(shell.folder().resolve("THIRD-PARTY.txt")).content().contains(file);
    assertThat(shell.folder().resolve("licenses/" + file))
        .content()
        .containsIgnoringWhitespaces(heading);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"model", "solvers", "learning", "hidden", "benchmarks", "reports", "testkit"})
  void eachLibraryHasAModuleNameSourcesAndJavadoc(String module) throws IOException {
    String stem =
        Shell.ROOT + "/fmdp-%1$s/target/fmdp-%1$s-%2$s".formatted(module, Version.current());
    try (JarFile jar = new JarFile(stem + ".jar")) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
          .isEqualTo("dev.fmdp." + module);
    }
    assumeTrue(System.getProperty("quick") == null, "-Dquick makes no sources or Javadoc");
    try (ZipFile sources = new ZipFile(stem + "-sources.jar");
        ZipFile javadoc = new ZipFile(stem + "-javadoc.jar")) {
      assertThat(sources.getEntry("dev/fmdp/" + module + "/package-info.java")).isNotNull();
      assertThat(javadoc.stream().map(ZipEntry::getName))
          .contains("dev/fmdp/" + module + "/package-summary.html")
          .noneMatch(name -> name.contains("/internal/"));
    }
  }
}
