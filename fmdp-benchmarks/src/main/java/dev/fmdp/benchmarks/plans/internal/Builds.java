package dev.fmdp.benchmarks.plans.internal;

import dev.fmdp.benchmarks.internal.ClassPaths;
import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Monitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Runs the command line of a build of fmdp. Every build gets the same Java, heap and collector. */
final class Builds {
  /** The name of the build that is running. Any other is named by its launcher or its jar. */
  static final String THIS = "this";

  /** The command line's module depends on this one, so its class is known only by name. */
  private static final String MAIN = "dev.fmdp.cli.Main";

  private static final List<String> JAVA_OPTIONS = List.of("-Xmx2g", "-XX:+UseSerialGC");
  private static final int POLL_MILLIS = 100;

  private Builds() {}

  /** Returns what the command printed, or throws with its message if it failed. */
  static String run(String build, List<String> arguments, Path folder, Monitor monitor) {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder command =
        command(build).redirectOutput(out.toFile()).redirectError(err.toFile());
    command.command().addAll(arguments);
    try {
      Process process = command.start();
      try {
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          if (monitor.cancelled()) {
            throw new CancellationException("the plan was cancelled");
          }
        }
      } finally {
        process.destroyForcibly();
      }
      if (process.exitValue() != 0) {
        throw new InvalidInputException(
            "ended with code " + process.exitValue() + ": " + TextFiles.read(err).strip());
      }
      return TextFiles.read(out);
    } catch (IOException e) {
      throw new UncheckedIOException(build + ": cannot start: " + TextFiles.reason(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the plan was interrupted");
    }
  }

  private static ProcessBuilder command(String build) {
    String home = System.getProperty("java.home");
    if (!build.equals(THIS) && !build.endsWith(".jar")) {
      ProcessBuilder launcher = new ProcessBuilder(Path.of(build).toAbsolutePath().toString());
      launcher.environment().put("JAVA_HOME", home);
      launcher.environment().put("JAVA_OPTS", String.join(" ", JAVA_OPTIONS));
      return launcher;
    }
    List<String> java = new ArrayList<>(List.of(Path.of(home, "bin", "java").toString()));
    java.addAll(JAVA_OPTIONS);
    java.addAll(
        build.equals(THIS)
            ? List.of("-cp", ClassPaths.withPlugins(), MAIN)
            : List.of("-jar", build));
    return new ProcessBuilder(java);
  }
}
