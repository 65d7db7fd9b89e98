package dev.fmdp.benchmarks.learning;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** How often a learner finds the true radii, and how often it overshoots. */
public final class RadiusExperiment extends LearningExperiment {
  /** A system, the learner that meets it, and the epochs at which its radii are judged. */
  private record Case(String name, String learner, Supplier<Model> system, List<Integer> epochs) {}

  private static final List<Case> CASES =
      List.of(
          new Case(
              "wide-ring",
              STRUCTURE,
              () -> Scenario.WIDE_RING.model(30),
              List.of(100, 1000, 3000, 10_000, 30_000)),
          new Case(
              "radii-0-1-2",
              STRUCTURE,
              () -> SyntheticSystems.withRadii(6, 0, 1, 2),
              List.of(1000, 3000, 10_000, 30_000)),
          new Case(
              "cascade", STRUCTURE, () -> Scenario.CASCADE.model(30), List.of(30, 100, 300, 1000)),
          new Case(
              "small-ring",
              STRUCTURE,
              () -> Scenario.SMALL_RING.model(30),
              List.of(100, 1000, 10_000)),
          new Case(
              "radius-0",
              STRUCTURE,
              () -> SyntheticSystems.withRadii(30, 0),
              List.of(100, 1000, 10_000)),
          new Case(
              "strong-2", PAC, () -> SyntheticSystems.strong(7, 2), List.of(1000, 10_000, 30_000)),
          new Case(
              "strong-1", PAC, () -> SyntheticSystems.strong(7, 1), List.of(1000, 10_000, 30_000)));

  /** Creates the experiment. */
  public RadiusExperiment() {}

  @Override
  public String id() {
    return "radius-recovery";
  }

  @Override
  public String description() {
    return "The share of runs in which every component has its true radius, and in which any radius"
        + " is too large. structure has a radius bound of 3 and 30 components (6 where the"
        + " types have radii 0, 1 and 2). pac has its printed threshold, on rings of 7 with"
        + " very strong effects.";
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return replicate(
        CASES.stream().map(test -> Run.of(test.learner()).with("scenario", test.name())).toList(),
        settings,
        quick ? 1 : 20);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Optional<Case> usual =
        CASES.stream().filter(test -> test.name().equals(run.text("scenario"))).findFirst();
    Instance system =
        usual.map(test -> Instance.of(test.system().get())).orElseGet(() -> scenario(run, 30));
    Model truth = system.model();
    List<Integer> expected = trueRadii(truth);
    OnlineRun online = start(system, run, context);
    List<Measurement> shares = new ArrayList<>();
    for (int epoch : usual.map(Case::epochs).orElse(List.of(100, 1000, 10_000))) {
      if (!context.quick() || epoch <= 1000 || truth.size() < 10) {
        List<Integer> radii = online.advanceTo(epoch).radii();
        boolean tooLarge =
            IntStream.range(0, truth.size()).anyMatch(k -> radii.get(k) > expected.get(k));
        shares.add(share("radius-right", radii.equals(expected)).at("epoch", epoch));
        shares.add(share("radius-too-large", tooLarge).at("epoch", epoch));
      }
    }
    return shares;
  }
}
