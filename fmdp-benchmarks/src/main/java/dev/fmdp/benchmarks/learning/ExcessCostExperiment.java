package dev.fmdp.benchmarks.learning;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.problems.Instance;
import java.util.ArrayList;
import java.util.List;

/** Learned policies against the exact optimum. */
public final class ExcessCostExperiment extends LearningExperiment {
  private static final String DOUBTED = "doubted-action";
  private static final int FAILED_TRIES = 3;

  /** Creates the experiment. */
  public ExcessCostExperiment() {}

  @Override
  public String id() {
    return "excess-cost";
  }

  @Override
  public String description() {
    return "How much more than the optimum a learned policy costs from the start, computed exactly,"
        + " with 8 components (quick: 6). On doubted-action the learner starts out believing"
        + " that replacement does nothing, and has seen it fail three times; it works 80% of"
        + " the time.";
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<Run> runs = new ArrayList<>();
    LEARNERS.forEach(learner -> runs.add(Run.of(learner).with("scenario", "cascade")));
    runs.add(Run.of(STRUCTURE).with("scenario", DOUBTED));
    return replicate(runs, settings, quick ? 1 : 20);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    int size = context.quick() ? 6 : 8;
    boolean doubted = run.text("scenario").equals(DOUBTED);
    Instance truth =
        doubted ? Instance.of(SyntheticSystems.withSuccess(size, 0.8)) : scenario(run, size);
    LearnRequest request = request(truth.model(), run.method(), run, context);
    OnlineRun online =
        start(
            truth,
            run.method(),
            doubted ? request.withHistory(ExcessCostExperiment::failures) : request);
    Evaluator evaluator =
        Evaluator.of(truth.model()).withStart(truth.start()).withWorkers(context.workers());
    double optimum =
        evaluator
            .evaluate(Solvers.byId("exact").solve(context.requestFrom(truth, run)).policy())
            .mean();
    List<Measurement> excess = new ArrayList<>();
    for (int epoch :
        doubted || context.quick() ? List.of(1, 200, 2000) : List.of(200, 2000, 20_000)) {
      online.advanceTo(epoch);
      double cost = evaluator.evaluate(online.agent().solution().policy()).mean();
      excess.add(Measurement.of("excess-cost", 100 * (cost / optimum - 1), "%").at("epoch", epoch));
    }
    return excess;
  }

  /**
   * A history in which a worn unit (state 1) was replaced (option 1), and each time stayed worn.
   */
  private static void failures(int radius, TransitionSink sink) {
    sink.outcome(0, 1, 1, 1, FAILED_TRIES);
  }
}
