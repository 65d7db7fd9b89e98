package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.benchmarks.jmh.TimingGrid.Series;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solvers;
import java.util.List;

/** How the time and the memory of a whole plan under a budget grow with the number of assets. */
@SuppressWarnings("deprecation") // The benchmark is deprecated only for callers outside fmdp.
public final class PlanScaling extends JmhExperiment {
  /** Creates the experiment. */
  public PlanScaling() {
    super(
        "plan-scaling",
        "Time and live heap of a whole default plan with its rules, from JMH; bridges have a"
            + " budget of 3 for each unit of size",
        Scenarios.SETTING,
        TimingGrid.COMPONENTS);
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<Integer> sizes = quick ? List.of(2, 20) : List.of(1000, 10_000, 100_000);
    return TimingGrid.grid(
        settings, List.of(Solvers.DEFAULT), List.of(new Series("bridges", sizes)));
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    return timeAndMemory(PlanBenchmark.class, run, context);
  }
}
