package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.internal.ClassPaths;
import dev.fmdp.solvers.Monitor;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/** One silent JMH run of one benchmark method, in fresh JVMs that see the same plugins. */
final class JmhRun {
  private static final String CLASS_PATH = "java.class.path";

  private final ChainedOptionsBuilder options;

  JmhRun(Class<?> benchmark, String method, IterationSchedule schedule) {
    options =
        schedule
            .applyTo(new OptionsBuilder())
            .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
            .timeUnit(TimeUnit.SECONDS)
            .shouldFailOnError(true);
  }

  JmhRun with(String parameter, Object value) {
    options.param(parameter, value.toString());
    return this;
  }

  JmhRun withHeap(String size) {
    options.jvmArgsAppend("-Xmx" + size);
    return this;
  }

  /** Returns the time of one call, or a missing one if the solver ran into its time limit. */
  Measurement time(Monitor monitor) {
    try {
      return acrossForks("time", scores(BenchmarkResult::getPrimaryResult, monitor), "s");
    } catch (TimedSolve.TooSlowException e) {
      return Measurement.of("time", Double.NaN, "s").withNote(String.valueOf(e.getMessage()));
    }
  }

  /** Returns one of the benchmark's own counters. */
  Measurement counter(String counter, String measure, String unit, Monitor monitor) {
    return acrossForks(
        measure,
        scores(fork -> Objects.requireNonNull(fork.getSecondaryResults().get(counter)), monitor),
        unit);
  }

  /** Runs the benchmark, and returns a score for each fork. */
  private double[] scores(Function<BenchmarkResult, Result<?>> result, Monitor monitor) {
    return run(monitor).getBenchmarkResults().stream()
        .mapToDouble(fork -> result.apply(fork).getScore())
        .toArray();
  }

  /**
   * Returns the mean of the forks' scores, with Student's 95% interval. JMH's own interval pools
   * the iterations, though those of one JVM are not independent, and so is too narrow.
   */
  static Measurement acrossForks(String measure, double[] scores, String unit) {
    ListStatistics forks = new ListStatistics(scores);
    Measurement measurement = Measurement.of(measure, forks.getMean(), unit);
    double halfWidth = forks.getMeanErrorAt(0.95);
    return Double.isFinite(halfWidth) ? measurement.withHalfWidth(halfWidth) : measurement;
  }

  private RunResult run(Monitor monitor) {
    try {
      return JmhLock.SHARED.whenFree(this::runWithPlugins, monitor);
    } catch (RunnerException e) {
      throw failureInFork(e);
    }
  }

  /** JMH takes its forks' class path from a system property, and from nowhere else. */
  private RunResult runWithPlugins() throws RunnerException {
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    synchronized (JmhRun.class) {
      String own = System.getProperty(CLASS_PATH);
      System.setProperty(CLASS_PATH, ClassPaths.withPlugins());
      try {
        return new Runner(
                options.build(),
                OutputFormatFactory.createFormatInstance(nowhere, VerboseMode.SILENT))
            .runSingle();
      } finally {
        System.setProperty(CLASS_PATH, own);
      }
    }
  }

  /** JMH hands back what the benchmark threw as a suppressed exception of the cause. */
  private static RuntimeException failureInFork(RunnerException e) {
    Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
    Throwable thrown = cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause;
    return thrown instanceof RuntimeException failure
        ? failure
        : new IllegalStateException("the benchmark's JVM failed: " + thrown, e);
  }
}
