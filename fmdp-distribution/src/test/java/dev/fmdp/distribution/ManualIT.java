package dev.fmdp.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual: each page's {@code sh} and {@code java} blocks, in order, from the project's
 * root. A Java block is a public class, or statements that may use any of fmdp's API. {@code
 * -Dpage=cli.md} runs one page.
 */
@ResourceLock(Workspace.LOCK)
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#]*)(#[^)]*)?\\)");
  private static final Pattern CLASS = Pattern.compile("(?m)^public (?:final )?class (\\w+)");
  private static final Pattern PLUGIN = Pattern.compile("implements (Solver|Learner|Experiment) ");
  private static final Map<String, String> SERVICES =
      Map.of(
          "Solver", "dev.fmdp.solvers.Solver",
          "Learner", "dev.fmdp.learning.Learner",
          "Experiment", "dev.fmdp.benchmarks.Experiment");
  // These would start the build that is running them.
  private static final Pattern BUILD_COMMAND = Pattern.compile("(?m)^(mvn |git |\\.ci/run).*");
  // These commands end before the optimising compiler has paid for itself.
  private static final String QUICK_START = "export JAVA_OPTS=-XX:TieredStopAtLevel=1\n";

  private static final String IMPORTS =
      Stream.of(
              "java.nio.file",
              "java.util",
              "dev.fmdp.model",
              "dev.fmdp.solvers",
              "dev.fmdp.solvers.problems",
              "dev.fmdp.learning",
              "dev.fmdp.learning.log",
              "dev.fmdp.learning.fit",
              "dev.fmdp.hidden",
              "dev.fmdp.benchmarks",
              "dev.fmdp.reports")
          .map(name -> "import " + name + ".*; ")
          .collect(Collectors.joining());
  private static final Path JAR = Shell.ROOT.resolve("fmdp-cli/target/fmdp.jar");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Shell.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "examples/README.md").map(Shell.ROOT::resolve),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .map(Shell.ROOT::relativize)
          .filter(page -> page.toString().contains(System.getProperty("page", "")))
          .toList();
    }
  }

  /** Plans get a time limit, to keep the build short. A learner's settings have none. */
  private static String hurried(String code) {
    return code.replace("./fmdp plan ", "./fmdp plan --set timeLimit=2 ")
        .replace("timeLimit=20", "timeLimit=2");
  }

  @TestFactory
  List<DynamicTest> everyBlockRuns() throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      String text = Files.readString(Shell.ROOT.resolve(page));
      for (Matcher block = BLOCK.matcher(text); block.find(); ) {
        String place = page + ":" + (text.substring(0, block.start()).lines().count() + 1);
        String code = block.group(2).stripIndent();
        switch (block.group(1)) {
          case "sh" -> tests.add(dynamicTest(place, () -> runShell(place, hurried(code))));
          case "java" -> tests.add(dynamicTest(place, () -> runJava(place, code)));
          default -> {}
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    Path file = Shell.ROOT.resolve(page);
    for (MatchResult link :
        LINK.matcher(BLOCK.matcher(Files.readString(file)).replaceAll("")).results().toList()) {
      Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                Files.readAllLines(target).stream()
                    .filter(line -> line.startsWith("#"))
                    .map(
                        line ->
                            "#"
                                + line.toLowerCase(Locale.ROOT)
                                    .replaceAll("^#+ |[^\\w -]", "")
                                    .replace(' ', '-')))
            .as("%s: %s", page, link.group())
            .contains(link.group(2));
      }
    }
  }

  private static void runShell(String place, String script) throws Exception {
    if (script.contains("examples/plugin")) {
      Workspace.buildPlugin();
    }
    Shell.Result result =
        Workspace.shell().run(QUICK_START + BUILD_COMMAND.matcher(script).replaceAll(""));
    assertThat(result.code()).as("%s%n%s%s", place, script, result.err()).isZero();
  }

  /** A class that is a plugin is registered in {@code target/my-plugins}, for later blocks. */
  private static void runJava(String place, String code) throws Exception {
    Shell shell = Workspace.shell().with("JAR", JAR);
    Path classes = Files.createDirectories(shell.folder().resolve("target/my-plugins"));
    Matcher declared = CLASS.matcher(code);
    boolean isClass = declared.find();
    String name = isClass ? declared.group(1) : "Snippet";
    String source = IMPORTS + (isClass ? code : asProgram(code));
    compile(place, Files.writeString(classes.resolve(name + ".java"), source));
    Matcher plugin = PLUGIN.matcher(code);
    if (isClass && plugin.find()) {
      Path services = Files.createDirectories(classes.resolve("META-INF/services"));
      Files.writeString(services.resolve(SERVICES.get(plugin.group(1))), name);
    }
    if (source.contains("void main(")) {
      Shell.Result result = shell.run("java -cp \"$JAR:target/my-plugins\" " + name);
      assertThat(result.code()).as("%s%n%s", place, result.err()).isZero();
    }
  }

  private static String asProgram(String code) {
    Map<Boolean, String> parts =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    return "%s class Snippet { public static void main(String[] args) throws Exception {%n%s%n}}"
        .formatted(parts.get(true), parts.get(false));
  }

  private static void compile(String place, Path source) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String classPath = JAR + File.pathSeparator + source.getParent();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                messages,
                messages,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classPath,
                source.toString());
    assertThat(code).as("%s%n%s", place, messages.toString(StandardCharsets.UTF_8)).isZero();
  }
}
