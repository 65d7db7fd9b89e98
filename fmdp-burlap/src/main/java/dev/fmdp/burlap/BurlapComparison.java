package dev.fmdp.burlap;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Experiments;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.work.Monitors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Times BURLAP and {@code exact} on the same model to the same accuracy, and compares their values.
 */
public final class BurlapComparison implements Experiment {
  private static final double ACCURACY = BurlapSolver.ACCURACY.defaultValue();
  private static final double SECONDS_ALLOWED = 60;

  /** Creates the experiment. */
  public BurlapComparison() {}

  @Override
  public String id() {
    return "burlap";
  }

  @Override
  public String description() {
    return "BURLAP's value iteration beside exact on small-ring by default, each to 1e-6 on one"
        + " thread, from JMH";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Scenarios.SETTING);
  }

  @Override
  public boolean timed() {
    return true;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    String scenario = Scenarios.chosen(settings).orElse(Scenario.SMALL_RING.id());
    return Scenarios.sizes(scenario, IntStream.rangeClosed(4, quick ? 5 : 8).boxed().toList())
        .stream()
        .map(size -> Run.of("exact").with("scenario", scenario).with("components", size))
        .toList();
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Model model = Scenarios.of(run).model();
    Monitor deadline = Monitors.withCutOff(context.monitor(), SECONDS_ALLOWED);
    Solution peer = new BurlapSolver().solve(SolveRequest.of(model).withMonitor(deadline));
    if (peer.stopReason() == StopReason.CANCELLED) {
      return List.of(
          Measurement.of("burlap-time", Double.NaN, "s").withNote("too slow: not solved in 60 s"));
    }
    // Our tolerance is a share of the smallest value, which is that of the best state.
    double tolerance = ACCURACY / peer.policy().value(model.bestState()).orElseThrow();
    Solution own = Solvers.byId("exact").solve(SolveRequest.of(model).with("tolerance", tolerance));
    double difference = largestDifference(own, peer);
    if (difference > 2 * ACCURACY) {
      throw new IllegalStateException("BURLAP's values and exact's differ by " + difference);
    }
    Measurement peerTime = time("burlap", "", run, context);
    Measurement ownTime = time("exact", "tolerance=" + tolerance, run, context);
    return List.of(
        ownTime,
        Measurement.of("burlap-time", peerTime.value(), "s")
            .withHalfWidth(peerTime.halfWidth().orElse(Double.NaN))
            .withNote(peerTime.note()),
        Measurement.of("speed-up", peerTime.value() / ownTime.value(), "times"),
        Measurement.of("largest-difference", difference, "cost"));
  }

  static double largestDifference(Solution one, Solution other) {
    return new BurlapModel(one.model(), Monitor.none())
        .states().stream()
            .mapToDouble(
                joint ->
                    Math.abs(
                        one.policy().value(joint.state).orElseThrow()
                            - other.policy().value(joint.state).orElseThrow()))
            .max()
            .orElseThrow();
  }

  private static Measurement time(
      String solver, String solverSettings, Run run, RunContext context) {
    Settings settings =
        Settings.defaults()
            .with("solverSettings", solverSettings)
            .with("solveLimit", SECONDS_ALLOWED);
    return Experiments.byId("solve-time")
        .measure(
            Run.of(solver)
                .with("scenario", run.text("scenario"))
                .with("components", run.text("components")),
            new RunContext(settings, context.quick(), Workers.of(1), context.monitor()))
        .get(0);
  }
}
