package dev.fmdp.benchmarks.learning;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.solvers.Settings;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.List;

/** The time and memory of a long run. */
public final class LongRunExperiment extends LearningExperiment {
  /** Creates the experiment. */
  public LongRunExperiment() {}

  @Override
  public String id() {
    return "long-run";
  }

  @Override
  public String description() {
    return "The time that structure takes with 30 components, planning and simulation included, and"
        + " the heap that the whole process holds after a collection.";
  }

  @Override
  public boolean timed() {
    return true;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<String> scenarios = quick ? List.of("cascade") : List.of("cascade", "wide-ring");
    return replicate(
        scenarios.stream().map(name -> Run.of(STRUCTURE).with("scenario", name)).toList(),
        settings,
        1);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    OnlineRun online = start(scenario(run, 30), run, context);
    List<Measurement> points = new ArrayList<>();
    double seconds = 0;
    for (int epoch : context.quick() ? List.of(100, 1000) : List.of(1000, 10_000, 100_000)) {
      long began = System.nanoTime();
      online.advanceTo(epoch);
      seconds += (System.nanoTime() - began) / 1e9;
      memory.gc();
      double held = memory.getHeapMemoryUsage().getUsed() / 0x1p20;
      // Asking the run for its epoch only now keeps it alive through the collection.
      points.add(Measurement.of("memory", held, "MiB").at("epoch", online.epoch()));
      points.add(Measurement.of("time", seconds, "s").at("epoch", epoch));
    }

    return points;
  }
}
