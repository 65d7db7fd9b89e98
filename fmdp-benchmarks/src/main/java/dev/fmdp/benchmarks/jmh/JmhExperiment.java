package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.solvers.Setting;
import java.util.List;

/** An experiment whose runs are JMH runs, so that each needs the machine to itself. */
abstract class JmhExperiment implements Experiment {
  private final String id;
  private final String description;
  private final List<Setting<?>> settings;

  JmhExperiment(String id, String description, Setting<?>... settings) {
    this.id = id;
    this.description = description;
    this.settings = List.of(settings);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Setting<?>> settings() {
    return settings;
  }

  @Override
  public boolean timed() {
    return true;
  }

  /** Runs a slow benchmark's methods {@code time} and {@code memory} on a run's system. */
  static List<Measurement> timeAndMemory(Class<?> benchmark, Run run, RunContext context) {
    return List.of(
        fork(benchmark, "time", run, context).time(context.monitor()),
        fork(benchmark, "memory", run, context)
            .counter("liveMebibytes", "memory", "MiB", context.monitor()));
  }

  private static JmhRun fork(Class<?> benchmark, String method, Run run, RunContext context) {
    return new JmhRun(benchmark, method, IterationSchedule.ofSlowCalls(context.quick()))
        .with("scenario", run.text("scenario"))
        .with("components", run.integer("components"));
  }
}
