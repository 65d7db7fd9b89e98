package dev.fmdp.benchmarks.learning;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The paper's Figure 2b. */
public final class LearnedCostExperiment extends LearningExperiment {
  /** Creates the experiment. */
  public LearnedCostExperiment() {}

  @Override
  public String id() {
    return "learned-cost";
  }

  @Override
  public String description() {
    return "The true discounted cost, from the start, of the policy that each"
        + " learner holds after 5,000 epochs (quick: 300), by simulation with common random"
        + " numbers.";
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    Optional<String> chosen = Scenarios.chosen(settings);
    List<Run> runs = new ArrayList<>();
    for (String learner : LEARNERS) {
      for (int size : quick ? List.of(30, 20) : List.of(30, 28, 26, 24, 22, 20)) {
        if (chosen.isPresent()) {
          runs.add(Run.of(learner).with("scenario", chosen.get()).with("components", size));
          continue;
        }
        runs.add(run(learner, "cascade", 3, size));
        runs.add(run(learner, "wide-ring", 1, size));
        if (!quick) {
          runs.add(run(learner, "wide-ring", 3, size));
        }
      }
    }
    return replicate(runs, settings, quick ? 2 : 5);
  }

  private static Run run(String learner, String scenario, int setupCost, int size) {
    return Run.of(learner)
        .with("scenario", scenario)
        .with("setupCost", setupCost)
        .with("components", size);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Instance truth = scenario(run, run.integer("components"));
    OnlineRun online = start(truth, run, context);
    online.advanceTo(context.quick() ? 300 : 5000);
    Cost cost =
        Evaluator.of(truth.model())
            .withStart(truth.start())
            .withSeed(run.seed())
            .withRuns(context.quick() ? 100 : 400)
            .withWorkers(context.workers())
            .evaluate(online.agent().solution().policy());
    return List.of(Measurement.of("cost", cost.mean(), "").withHalfWidth(cost.halfWidth()));
  }
}
