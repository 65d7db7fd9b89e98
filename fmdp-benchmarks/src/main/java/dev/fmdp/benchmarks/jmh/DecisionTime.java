package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.benchmarks.jmh.TimingGrid.Series;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solvers;
import java.util.List;

/** The time of one decision against size, for the policy of every registered solver. */
@SuppressWarnings("deprecation") // The benchmark is deprecated only for callers outside fmdp.
public final class DecisionTime extends JmhExperiment {
  private final Timeouts timeouts = new Timeouts();

  /** Creates the experiment. */
  public DecisionTime() {
    super(
        "decision-time",
        "Time of one decision, in states that the solver's policy visits, from JMH",
        TimingGrid.SOLVERS,
        Scenarios.SETTING,
        TimingGrid.COMPONENTS,
        TimingGrid.SOLVE_LIMIT);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return TimingGrid.grid(
        settings,
        TimingGrid.chosen("solver", settings.get(TimingGrid.SOLVERS), Solvers.all()),
        List.of(new Series(Scenario.VARIED_RING.id(), quick ? List.of(6) : List.of(6, 30))));
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    JmhRun fork =
        new JmhRun(DecisionBenchmark.class, "decide", IterationSchedule.of(context.quick()))
            .with("solver", run.method())
            .with("scenario", run.text("scenario"))
            .with("components", run.integer("components"))
            .with("timeLimit", TimingGrid.solveLimit(context.settings(), context.quick() ? 2 : 10));
    return List.of(
        timeouts.unlessSmallerTimedOut(run, context, () -> fork.time(context.monitor())));
  }
}
