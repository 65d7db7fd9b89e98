package dev.fmdp.benchmarks.race.internal;

import static dev.fmdp.internal.results.RaceFormat.FAILED;

import dev.fmdp.benchmarks.internal.ClassPaths;
import dev.fmdp.benchmarks.race.internal.HeatFolder.Step;
import dev.fmdp.internal.files.TemporaryFolder;
import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.internal.work.Deadline;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * Runs a heat in a JVM of its own. Only a process can be stopped for certain, and each solver then
 * starts with an empty heap and a cold compiler, wherever it stands in the order.
 */
final class HeatProcess {
  /** The time allowed for starting a JVM and building the model, which is not the solver's. */
  private static final double STARTING_SECONDS = 120;

  private static final int POLL_MILLIS = 100;

  private HeatProcess() {}

  static Standing run(Heat heat, Monitor monitor) {
    try (TemporaryFolder temporary = new TemporaryFolder()) {
      HeatFolder folder = new HeatFolder(temporary.path());
      folder.enter(heat);
      Process process = start(folder);
      try {
        return follow(process, folder, monitor);
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot start Java for a solver: " + TextFiles.reason(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the race was interrupted");
    }
  }

  private static Process start(HeatFolder folder) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // The same heap and collector; a debugger or a profiler would clash with this JVM's.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.matches("-(agent|javaagent|Xrunjdwp).*"))
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp", ClassPaths.withPlugins(), HeatMain.class.getName(), folder.path().toString()));
    return new ProcessBuilder(command)
        .redirectOutput(Redirect.DISCARD)
        .redirectError(Redirect.INHERIT)
        .start();
  }

  /** Waits for each step for as long as it asked, and returns the last standing. */
  private static Standing follow(Process process, HeatFolder folder, Monitor monitor)
      throws InterruptedException {
    Step step = new Step(Standing.unsolved(FAILED, "its JVM did not start"), STARTING_SECONDS);
    Deadline deadline = Deadline.of(step.seconds(), 0);
    while (!monitor.cancelled()) {
      boolean ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
      Step latest = folder.step().orElse(step);
      if (!latest.equals(step)) {
        step = latest;
        deadline = Deadline.of(step.seconds(), 0);
      }
      if (step.seconds() == 0 || deadline.hasPassed()) {
        return step.standing();
      }
      if (ended) {
        return step.standing()
            .withOutcome(FAILED, "its JVM ended with code " + process.exitValue());
      }
    }
    throw new CancellationException("the race was cancelled");
  }
}
