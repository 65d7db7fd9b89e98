package dev.fmdp.distribution;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.fmdp.model.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks the rules of {@code docs/development/architecture.md} on the compiled main classes. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fmdp");

  /** What each {@code dev.fmdp.NAME} may use, besides itself and the utilities in "internal". */
  private static final Map<String, Set<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("internal", Set.of("model")),
          Map.entry("model", Set.of()),
          Map.entry("oracle", Set.of("model")),
          Map.entry("solvers", Set.of("model")),
          Map.entry("learning", Set.of("model", "solvers")),
          Map.entry("hidden", Set.of("model", "solvers", "learning")),
          Map.entry("testkit", Set.of("model", "oracle", "solvers", "learning", "hidden")),
          Map.entry("benchmarks", Set.of("model", "oracle", "solvers", "learning", "hidden")),
          Map.entry("reports", Set.of("model")),
          Map.entry(
              "cli", Set.of("model", "solvers", "learning", "hidden", "benchmarks", "reports")),
          Map.entry("burlap", Set.of("model", "solvers", "learning", "benchmarks")));

  // Released classes that cannot move. The facades only call down into their sub-packages, and
  // the exceptions are thrown by the utilities that their own package uses.
  private static final DescribedPredicate<JavaClass> FACADES =
      named("dev.fmdp.solvers.Plan", "dev.fmdp.solvers.Evaluator", "dev.fmdp.solvers.PolicyFiles");
  private static final DescribedPredicate<JavaClass> EXCEPTIONS =
      named("dev.fmdp.model.InvalidInputException", "dev.fmdp.model.TooLargeException");

  @Test
  void modulesDependOneWay() {
    assertThat(CLASSES.stream().map(ArchitectureTest::module).distinct())
        .isSubsetOf(MAY_USE.keySet());
    MAY_USE.forEach(
        (user, allowed) ->
            noClasses()
                .that(inModules(Set.of(user)))
                .should()
                .dependOnClassesThat(
                    describe(
                        "are outside " + allowed,
                        used ->
                            used.getPackageName().startsWith("dev.fmdp.")
                                && !List.of(user, "internal").contains(module(used))
                                && !allowed.contains(module(used))))
                // BURLAP's module is built only with its profile.
                .allowEmptyShould(user.equals("burlap"))
                .check(CLASSES));
  }

  @Test
  void reportsComputeNoResults() {
    noClasses()
        .that(inModules(Set.of("reports")))
        .should()
        .dependOnClassesThat(
            inModules(Set.of("solvers", "learning", "benchmarks", "oracle"))
                .or(named(Simulator.class.getName())))
        .check(CLASSES);
  }

  @Test
  void theOracleSharesNoCodeWithTheSolvers() {
    noClasses()
        .that(inModules(Set.of("oracle")))
        .should()
        .dependOnClassesThat(
            inModules(Set.of("solvers"))
                .or(describe("are not API", ArchitectureTest::isOursButNotApi)))
        .because("an error in shared code would be in both answers")
        .check(CLASSES);
  }

  @Test
  void apiSignaturesNameOnlyApiTypes() {
    List<JavaClass> api =
        CLASSES.stream()
            .filter(type -> Api.includes(type.getPackageName()) && isVisible(type))
            .toList();

    assertThat(api).isNotEmpty();
    assertThat(api.stream().flatMap(ArchitectureTest::leaks)).isEmpty();
  }

  /** What is released is frozen, so a type must not become API by accident. */
  @Test
  void everyApiTypeIsOnTheList() throws IOException {
    List<String> listed = Files.readAllLines(Shell.ROOT.resolve("fmdp-distribution/api-types.txt"));

    assertThat(
            CLASSES.stream()
                .filter(type -> Api.includes(type.getPackageName()) && isVisible(type))
                .filter(type -> !type.getPackageName().endsWith(".jmh_generated"))
                .map(JavaClass::getName))
        .as(
            "make a new type package-private, move it to an internal package, or add it to"
                + " api-types.txt")
        .isSubsetOf(listed);
  }

  @Test
  void packagesFormNoCycle() {
    checkNoCycle(
        "a package with its own internal", name -> name.replaceFirst("\\.internal(\\..*)?$", ""));
  }

  @Test
  void internalPackagesFormNoCycleAmongThemselves() {
    checkNoCycle("an internal package", name -> (name + ".").contains(".internal.") ? name : "");
  }

  @Test
  void theManualListsExactlyTheApiPackages() throws IOException {
    String page = Files.readString(Shell.ROOT.resolve("docs/development/architecture.md"));
    List<String> listed =
        page.substring(page.indexOf("| API packages |"))
            .lines()
            .takeWhile(line -> line.startsWith("|"))
            .flatMap(line -> Pattern.compile("`(dev\\.fmdp[\\w.]*)`").matcher(line).results())
            .map(match -> match.group(1))
            .toList();

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            sourcePackages().stream().filter(Api::includes).toList());
  }

  /** Reads the sources, so as to see the modules that this build leaves out. */
  private static List<String> sourcePackages() throws IOException {
    Pattern source = Pattern.compile("fmdp-\\w+/src/main/java/(.+)/[^/]+\\.java");
    List<String> packages = new ArrayList<>();
    try (var modules = Files.newDirectoryStream(Shell.ROOT, "fmdp-*")) {
      for (Path module : modules) {
        try (Stream<Path> files = Files.walk(module.resolve("src"))) {
          files
              .map(file -> source.matcher(Shell.ROOT.relativize(file).toString()))
              .filter(match -> match.matches())
              .forEach(match -> packages.add(match.group(1).replace('/', '.')));
        }
      }
    }
    return packages.stream().distinct().toList();
  }

  /** {@code slice} maps a package to the unit that it counts as, or to "" to leave it out. */
  private static void checkNoCycle(String description, UnaryOperator<String> slice) {
    SliceAssignment assignment =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = slice.apply(type.getPackageName());
            return name.startsWith("dev.fmdp")
                ? SliceIdentifier.of(name)
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return description;
          }
        };
    slices()
        .assignedFrom(assignment)
        .should()
        .beFreeOfCycles()
        .ignoreDependency(FACADES, alwaysTrue())
        .ignoreDependency(alwaysTrue(), EXCEPTIONS)
        .check(CLASSES);
  }

  private static Stream<String> leaks(JavaClass type) {
    List<JavaType> header = new ArrayList<>(type.getInterfaces());
    type.getSuperclass().ifPresent(header::add);
    header.addAll(type.getTypeParameters());
    Stream<String> inHeader =
        header.stream()
            .flatMap(named -> named.getAllInvolvedRawTypes().stream())
            .filter(ArchitectureTest::isOursButNotApi)
            .map(hidden -> type.getName() + " names " + hidden.getName());
    Stream<String> inMembers =
        type.getMembers().stream()
            .filter(member -> isVisible(member.getModifiers()))
            .flatMap(
                member ->
                    signature(member)
                        .filter(ArchitectureTest::isOursButNotApi)
                        .map(hidden -> member.getFullName() + " names " + hidden.getName()));
    return Stream.concat(inHeader, inMembers);
  }

  private static Stream<JavaClass> signature(JavaMember member) {
    return Stream.concat(
        member.getAllInvolvedRawTypes().stream(),
        member instanceof JavaCodeUnit code ? code.getExceptionTypes().stream() : Stream.empty());
  }

  private static boolean isOursButNotApi(JavaClass type) {
    return type.getPackageName().startsWith("dev.fmdp.") && !Api.includes(type.getPackageName());
  }

  private static boolean isVisible(JavaClass type) {
    return isVisible(type.getModifiers())
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  private static String module(JavaClass type) {
    return type.getPackageName().replaceFirst("^dev\\.fmdp\\.(\\w+).*", "$1");
  }

  private static DescribedPredicate<JavaClass> inModules(Set<String> modules) {
    return describe("are in " + modules, type -> modules.contains(module(type)));
  }

  /** Matches these classes and those nested in them. */
  private static DescribedPredicate<JavaClass> named(String... names) {
    List<String> list = List.of(names);
    return describe("are " + list, type -> list.contains(type.getName().replaceFirst("\\$.*", "")));
  }
}
