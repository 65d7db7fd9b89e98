package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.benchmarks.jmh.TimingGrid.Series;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import java.util.List;

/** How near the exact solver's sweep comes to the machine's speed at a plain loop. */
@SuppressWarnings("deprecation") // The benchmark is deprecated only for callers outside fmdp.
public final class SweepRate extends JmhExperiment {
  /** Creates the experiment. */
  public SweepRate() {
    super(
        "sweep-rate",
        "Multiply-adds per second of the exact solver's wear sweep on one thread, and its share"
            + " of the rate of a plain loop over arrays of the same size, from JMH",
        Scenarios.SETTING,
        TimingGrid.COMPONENTS);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return TimingGrid.grid(
        settings,
        List.of("exact"),
        List.of(
            new Series(Scenario.LINGERING_RING.id(), quick ? List.of(10) : List.of(10, 12, 14))));
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Measurement sweep = rate("sweep", "sweep-rate", run, context);
    Measurement loop = rate("plainLoop", "loop-rate", run, context);
    return List.of(sweep, loop, Ratios.of("share", sweep, loop, 100, "%"));
  }

  private static Measurement rate(String method, String measure, Run run, RunContext context) {
    return new JmhRun(SweepBenchmark.class, method, IterationSchedule.of(context.quick()))
        .with("scenario", run.text("scenario"))
        .with("components", run.integer("components"))
        .counter("multiplyAdds", measure, "1/s", context.monitor());
  }
}
