package dev.fmdp.benchmarks.learning;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.learning.TracePoint;
import dev.fmdp.learning.learners.PacConstants;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import java.util.ArrayList;
import java.util.List;

/** The paper's Figure 2a. */
public final class SamplesExperiment extends LearningExperiment {
  private static final String THEOREM = "theorem-2";
  private static final String SCALED_PAC = "pac-scaled";

  /** The total variation distance from the true wear tables at which they count as learned. */
  private static final double WEAR_ERROR = 0.02;

  /** Creates the experiment. */
  public SamplesExperiment() {}

  @Override
  public String id() {
    return "samples-needed";
  }

  @Override
  public String description() {
    return "The epochs until every radius is right and the wear tables are"
        + " within 0.02 in total variation, out of at most 50,000 (quick: 1,000). pac-scaled"
        + " has a tenth of the printed threshold and no bonus. theorem-2 is the paper's"
        + " bound at epsilon 1 and delta 0.05.";
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<Integer> sizes = quick ? List.of(20, 25, 30) : List.of(20, 22, 24, 26, 28, 30);
    List<Run> runs = new ArrayList<>();
    if (!quick) {
      runs.addAll(replicate(grid(SCALED_PAC, "cascade", sizes), settings, 2));
    }
    for (String scenario : quick ? List.of("cascade") : List.of("wide-ring", "cascade")) {
      runs.addAll(replicate(grid(PAC, scenario, sizes), settings, 1));
      runs.addAll(replicate(grid(STRUCTURE, scenario, sizes), settings, quick ? 2 : 5));
      runs.addAll(grid(THEOREM, scenario, sizes));
    }
    return onChosenScenario(runs, settings);
  }

  private static List<Run> grid(String method, String scenario, List<Integer> sizes) {
    return sizes.stream()
        .map(size -> Run.of(method).with("scenario", scenario).with("components", size))
        .toList();
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Instance system = scenario(run, run.integer("components"));
    Model truth = system.model();
    if (run.method().equals(THEOREM)) {
      return List.of(samples(PacConstants.of(truth, PAC_RADIUS_BOUND, 1, 0.05).sampleBound()));
    }
    OnlineRun online =
        run.method().equals(SCALED_PAC)
            ? start(
                system,
                PAC,
                request(truth, PAC, run, context).with("thresholdScale", 0.1).with("bonusScale", 0))
            : start(system, run, context);
    long limit = context.quick() ? 1000 : 50_000;
    for (long epoch : OnlineRun.checkpoints(limit)) {
      TracePoint point = online.advanceTo(epoch);
      if (point.radii().equals(trueRadii(truth)) && point.wearError() <= WEAR_ERROR) {
        return List.of(samples((double) epoch));
      }
    }
    return List.of(samples(Double.NaN).withNote("not reached in " + limit + " epochs"));
  }

  private static Measurement samples(double epochs) {
    return Measurement.of("samples", epochs, "epochs");
  }
}
