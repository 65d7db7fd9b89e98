package dev.fmdp.benchmarks.learning;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.learning.TracePoint;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import java.util.ArrayList;
import java.util.List;

/** Cost, radius and model error over time. */
public final class LearningCurveExperiment extends LearningExperiment {
  private static final List<Integer> EPOCHS =
      List.of(10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000);

  /** Creates the experiment. */
  public LearningCurveExperiment() {}

  @Override
  public String id() {
    return "learning-curve";
  }

  @Override
  public String description() {
    return "Learning with 30 components (quick: 10): the cost per epoch since the point before,"
        + " exploration included; the mean radius, which on the usual rings is truly 2; and"
        + " the total variation error of the wear tables. wide-ring has a set-up cost of 1.";
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<Run> runs = new ArrayList<>();
    for (String learner : LEARNERS) {
      for (String scenario : quick ? List.of("cascade") : List.of("cascade", "wide-ring")) {
        runs.add(Run.of(learner).with("scenario", scenario));
      }
    }
    return replicate(runs, settings, quick ? 2 : 5);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Instance truth = scenario(run, context.quick() ? 10 : 30);
    if (run.text("scenario").equals("wide-ring")) {
      truth = withSetupCost(truth, 1);
    }
    OnlineRun online = start(truth, run, context);
    List<Measurement> curve = new ArrayList<>();
    for (int epoch : EPOCHS) {
      if (!context.quick() || epoch <= 2000) {
        TracePoint point = online.advanceTo(epoch);
        curve.add(Measurement.of("cost", point.meanCost(), "per epoch").at("epoch", epoch));
        curve.add(Measurement.of("radius", point.meanRadius(), "").at("epoch", epoch));
        curve.add(Measurement.of("wear-error", point.wearError(), "").at("epoch", epoch));
      }
    }
    return curve;
  }
}
