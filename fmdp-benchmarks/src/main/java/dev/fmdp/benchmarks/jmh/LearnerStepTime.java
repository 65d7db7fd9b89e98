package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.benchmarks.jmh.TimingGrid.Series;
import dev.fmdp.learning.Learners;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import java.util.List;

/** The time of one epoch against size, for every registered learner. */
@SuppressWarnings("deprecation") // The benchmark is deprecated only for callers outside fmdp.
public final class LearnerStepTime extends JmhExperiment {
  /** Creates the experiment. */
  public LearnerStepTime() {
    super(
        "learner-step-time",
        "Time of one epoch of a learner that has some experience, on one thread, from JMH",
        TimingGrid.LEARNERS,
        Scenarios.SETTING,
        TimingGrid.COMPONENTS);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return TimingGrid.grid(
        settings,
        TimingGrid.chosen("learner", settings.get(TimingGrid.LEARNERS), Learners.all()),
        List.of(new Series(Scenario.CASCADE.id(), quick ? List.of(6) : List.of(6, 30))));
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    return List.of(
        new JmhRun(LearnerBenchmark.class, "step", IterationSchedule.of(context.quick()))
            .with("learner", run.method())
            .with("scenario", run.text("scenario"))
            .with("components", run.integer("components"))
            .with("experience", context.quick() ? 200 : 2000)
            .time(context.monitor()));
  }
}
