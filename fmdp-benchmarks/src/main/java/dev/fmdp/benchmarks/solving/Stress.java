package dev.fmdp.benchmarks.solving;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solvers;
import java.util.List;

/** Plans for random systems of every kind: their gaps, and whether what they say is true. */
public final class Stress implements Experiment {
  private static final Setting<Integer> SYSTEMS =
      Setting.ofInt("systems", 300, 1, 100_000, "random systems; a fiftieth as many when quick");

  /** Creates the experiment. */
  public Stress() {}

  @Override
  public String id() {
    return "stress";
  }

  @Override
  public String description() {
    return "plans, fixed work, forecasts, budgets and time limits on random systems with every"
        + " combination of terms and layouts, both small and too large to cost exactly: whether"
        + " each figure is true, where the truth is known, and the proven gap";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SYSTEMS);
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    int systems = settings.get(SYSTEMS);
    return Run.of(Solvers.DEFAULT).replicates(quick ? (systems + 49) / 50 : systems);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    StressSystem system = StressSystem.of(run.seed());
    return new StressRun(system, context.request(system.model(), run)).all();
  }
}
