package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.benchmarks.jmh.TimingGrid.Series;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import java.util.List;

/** How the time and the memory of the lower bound grow with the number of components. */
@SuppressWarnings("deprecation") // The benchmark is deprecated only for callers outside fmdp.
public final class BoundScaling extends JmhExperiment {
  /** Creates the experiment. */
  public BoundScaling() {
    super(
        "bound-scaling",
        "Time and live heap of dual's lower bound alone, at width 3, from JMH",
        Scenarios.SETTING,
        TimingGrid.COMPONENTS);
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return TimingGrid.grid(
        settings,
        List.of("dual"),
        List.of(
            new Series(
                Scenario.VARIED_RING.id(), quick ? List.of(10, 100) : List.of(1000, 10_000))));
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    return timeAndMemory(BoundBenchmark.class, run, context);
  }
}
