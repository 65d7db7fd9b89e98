package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.jmh.Selection.Series;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solvers;
import java.util.List;

/** The time of one decision against size, for the policy of every registered solver. */
public final class DecisionTime extends JmhExperiment {
  private final SlowSizes slowSizes = new SlowSizes();

  /** Creates the experiment. */
  public DecisionTime() {
    super(
        "decision-time",
        "Time of one decision, in states that the solver's policy visits, from JMH",
        Selection.SOLVERS,
        Selection.SCENARIO,
        Selection.COMPONENTS,
        Selection.SOLVE_LIMIT);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return Selection.grid(
        settings,
        Selection.chosen("solver", settings.get(Selection.SOLVERS), Solvers.all()),
        List.of(new Series(Scenario.VARIED_RING, quick ? List.of(6) : List.of(6, 30))));
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    JmhRun fork =
        new JmhRun(DecisionBenchmark.class, "decide", Pace.of(context.quick()))
            .with("solver", run.method())
            .with("scenario", run.text("scenario"))
            .with("components", run.integer("components"))
            .with("timeLimit", Selection.solveLimit(context.settings(), context.quick() ? 2 : 10));
    return List.of(slowSizes.unlessHopeless(run, context, () -> fork.time(context.monitor())));
  }
}
