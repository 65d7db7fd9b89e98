package dev.fmdp.benchmarks.learning;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.solvers.Settings;
import java.util.ArrayList;
import java.util.List;

/** The paper's Table 3. */
public final class GroupsExperiment extends LearningExperiment {
  private static final List<Integer> SETUP_COSTS =
      List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 30, 50);

  /** Creates the experiment. */
  public GroupsExperiment() {}

  @Override
  public String id() {
    return "groups";
  }

  @Override
  public String description() {
    return "The mean number of groups maintained per epoch while learning, on wide-ring by default,"
        + " with 30 components over 100,000 epochs (quick: 10 components, 1,000 epochs).";
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<Run> runs = new ArrayList<>();
    for (String learner : List.of(PAC, STRUCTURE)) {
      for (int setupCost : quick ? List.of(1, 3, 10) : SETUP_COSTS) {
        runs.add(Run.of(learner).with("scenario", "wide-ring").with("setupCost", setupCost));
      }
    }
    return replicate(runs, settings, 3);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    OnlineRun online = start(scenario(run, context.quick() ? 10 : 30), run, context);
    return List.of(
        Measurement.of(
            "groups",
            online.advanceTo(context.quick() ? 1000 : 100_000).meanGroups(),
            "per epoch"));
  }
}
