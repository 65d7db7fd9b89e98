package dev.fmdp.benchmarks.learning;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.internal.results.ResultFormat;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** What the experiments on learners share: their seeds, and how a run starts. */
abstract class LearningExperiment implements Experiment {
  static final String STRUCTURE = "structure";
  static final String PAC = "pac";
  static final List<String> LEARNERS = List.of(PAC, STRUCTURE, "fixed-1", "fixed-0");

  /** The radius bound that the paper's Section 6.2 needs; a larger one only slows pac. */
  static final int PAC_RADIUS_BOUND = 2;

  /**
   * The settings with which the paper's Section 6.2 runs its learner. Others keep their defaults.
   */
  private static final Map<String, Settings> LEARNER_SETTINGS =
      Map.of(PAC, Settings.defaults().with("maxRadius", PAC_RADIUS_BOUND));

  /** Cheaper planning, for quick runs and for sweeps over the size, which have hundreds of runs. */
  private static final String LIGHT_FVI = "width=2,samples=500";

  /** Smaller systems are quick to plan for at the default settings. */
  private static final int LIGHT_FROM_SIZE = 10;

  private static final Setting<Integer> SEEDS =
      Setting.ofInt(
          "seeds", 0, 0, 100_000, "the seeds per point; 0 takes the experiment's own number");

  @Override
  public List<Setting<?>> settings() {
    return List.of(SEEDS, Scenarios.SETTING);
  }

  /**
   * Returns each run on the scenario asked for, if any, and with the seeds asked for, or else with
   * {@code usual} of them.
   */
  static List<Run> replicate(List<Run> runs, Settings settings, int usual) {
    int seeds = settings.get(SEEDS) > 0 ? settings.get(SEEDS) : usual;
    return onChosenScenario(runs, settings).stream()
        .flatMap(run -> run.replicates(seeds).stream())
        .toList();
  }

  /** Moves the runs to the scenario asked for, where those that then coincide count once. */
  static List<Run> onChosenScenario(List<Run> runs, Settings settings) {
    Optional<String> scenario = Scenarios.chosen(settings);
    if (scenario.isEmpty()) {
      return runs;
    }
    OptionalInt size = Problems.fixedSize(scenario.get());
    return runs.stream()
        .map(run -> run.with("scenario", scenario.get()))
        .map(
            run ->
                size.isPresent() && run.factors().containsKey("components")
                    ? run.with("components", size.getAsInt())
                    : run)
        .distinct()
        .toList();
  }

  /** Returns the run's scenario, at its size and, if it has one, its set-up cost. */
  static Instance scenario(Run run, int components) {
    Instance system = Problems.instance(run.text("scenario"), components);
    return run.factors().containsKey("setupCost")
        ? withSetupCost(system, run.number("setupCost"))
        : system;
  }

  static Instance withSetupCost(Instance system, double setupCost) {
    return Instance.of(system.model().toBuilder().setupCost(setupCost).build())
        .withStart(system.start());
  }

  static LearnRequest request(Model truth, String learner, Run run, RunContext context) {
    LearnRequest request =
        LearnRequest.of(Blueprint.of(truth))
            .withSeed(run.seed())
            .withWorkers(context.workers())
            .withMonitor(context.monitor())
            .withSettings(LEARNER_SETTINGS.getOrDefault(learner, Settings.defaults()));
    boolean hurried = context.quick() || run.factors().containsKey("components");
    return hurried && truth.size() >= LIGHT_FROM_SIZE
        ? request.with("plannerSettings", LIGHT_FVI)
        : request;
  }

  /** Starts the run's method, which is a learner's id, from the system's start. */
  static OnlineRun start(Instance truth, Run run, RunContext context) {
    return start(truth, run.method(), request(truth.model(), run.method(), run, context));
  }

  static OnlineRun start(Instance truth, String learner, LearnRequest request) {
    return OnlineRun.of(
        truth.model(), Learners.byId(learner).start(request), truth.start(), request.seed());
  }

  static List<Integer> trueRadii(Model truth) {
    return truth.components().stream().map(component -> component.type().radius()).toList();
  }

  /** Returns 100 for true and 0 for false, so that a mean over seeds is a share of the runs. */
  static Measurement share(String measure, boolean holds) {
    return Measurement.of(measure, holds ? 100 : 0, ResultFormat.SHARE_OF_RUNS);
  }
}
