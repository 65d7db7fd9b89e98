package dev.fmdp.distribution;

import dev.fmdp.model.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * A stand-in for the project's root, so that tests leave the real one as it was: links to its
 * files, a copy of the examples and an empty {@code target}.
 */
final class Workspace {
  /** Its users take turns: they share its files, and only one JMH may run at a time. */
  static final String LOCK = "workspace";

  private static final String VERSION = Version.current();
  private static Path folder;
  private static String pluginBuildLog;

  private Workspace() {}

  static synchronized Shell shell() throws IOException, InterruptedException {
    if (folder == null) {
      folder = Path.of("target/work space").toAbsolutePath();
      Shell.in(folder.getParent())
          .with("ROOT", Shell.ROOT)
          .run(
              """
              rm -rf "work space"
              mkdir "work space"
              cd "work space"
              ln -s "$ROOT"/fmdp "$ROOT"/fmdp-* "$ROOT"/test-data "$ROOT"/docs .
              cp -R "$ROOT"/examples .
              rm -rf examples/plugin/target
              mkdir target
              """)
          .text();
    }
    return Shell.in(folder);
  }

  /** Builds and tests the plugin example, once, and returns what Maven printed. */
  static synchronized String buildPlugin() throws IOException, InterruptedException {
    if (pluginBuildLog == null) {
      Shell shell = shell();
      pluginBuildLog =
          shell
              .with("MVN", Path.of(System.getProperty("maven.home"), "bin", "mvn"))
              .with("REPOSITORY", privateRepository(shell.folder().resolve("repository")))
              .run(
                  "\"$MVN\" --batch-mode -Dmaven.repo.local=\"$REPOSITORY\" -f examples/plugin"
                      + " package")
              .text();
    }
    return pluginBuildLog;
  }

  /** Installs this build in a repository that shares all else with the user's own. */
  private static Path privateRepository(Path repository) throws IOException {
    Path shared = Path.of(System.getProperty("maven.repository"));
    linkAllBut("dev", shared, repository);
    linkAllBut("fmdp", shared.resolve("dev"), repository.resolve("dev"));
    install(Shell.ROOT.resolve("pom.xml"), "fmdp-parent", ".pom", repository);
    for (String module :
        List.of(
            "fmdp-model",
            "fmdp-oracle",
            "fmdp-solvers",
            "fmdp-learning",
            "fmdp-hidden",
            "fmdp-testkit")) {
      Path source = Shell.ROOT.resolve(module);
      install(source.resolve("pom.xml"), module, ".pom", repository);
      install(
          source.resolve("target/" + module + "-" + VERSION + ".jar"), module, ".jar", repository);
    }
    return repository;
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (String entry : Objects.requireNonNullElse(from.toFile().list(), new String[0])) {
      if (!entry.equals(name)) {
        Files.createSymbolicLink(to.resolve(entry), from.resolve(entry));
      }
    }
  }

  private static void install(Path file, String artifact, String ending, Path repository)
      throws IOException {
    Path place =
        Files.createDirectories(repository.resolve("dev/fmdp/" + artifact + "/" + VERSION));
    Files.copy(file, place.resolve(artifact + "-" + VERSION + ending));
  }
}
