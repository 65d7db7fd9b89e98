package dev.fmdp.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.History;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learner;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.UnsupportedModelException;
import dev.fmdp.solvers.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every {@link Learner} must do. Extend it in a JUnit 5 test, and return your learner from
 * {@link #learner()}.
 */
public abstract class LearnerContract {
  private static final int SYSTEMS = 6;
  private static final int EPOCHS = 40;

  /** Creates the test. */
  protected LearnerContract() {}

  /** Returns the learner under test. */
  protected abstract Learner learner();

  /** Returns the settings to test it with. */
  protected Settings settings() {
    return Settings.defaults();
  }

  /** Returns small systems: lines and rings, with mixed types, radii and capacities. */
  private static List<Model> systems() {
    List<Model> systems = new ArrayList<>();
    systems.add(Scenario.CASCADE.model(5));
    systems.add(Scenario.SMALL_RING.model(3).toBuilder().capacity(0).discount(0).build());
    for (int seed = 1; seed <= SYSTEMS; seed++) {
      systems.add(RandomModels.arbitrary(seed, 100));
    }
    return systems;
  }

  private LearnRequest request(Model truth) {
    return LearnRequest.of(Blueprint.of(truth)).withSettings(settings());
  }

  private OnlineRun start(Model truth, LearnRequest request) {
    return OnlineRun.of(truth, learner().start(request), truth.bestState(), 1);
  }

  @Test
  void actsLegallyAndKeepsWhatItWasTold() {
    for (Model truth : systems()) {
      OnlineRun run = start(truth, request(truth));
      // The simulator refuses an illegal action.
      run.advanceTo(EPOCHS);
      assertKeepsWhatItWasTold(truth, run.agent());
    }
  }

  @Test
  void handlesTheNewerTermsThatItSupports() {
    for (Model truth : NewerModels.supportedBy(learner())) {
      OnlineRun run = start(truth, request(truth));
      run.advanceTo(Math.min(EPOCHS, truth.objective().horizon().orElse(EPOCHS)));
      assertKeepsWhatItWasTold(truth, run.agent());
      Model learned = run.agent().model();
      assertEquals(truth.terms().horizon(), learned.terms().horizon(), "the horizon");
      assertEquals(truth.discount(), learned.discount(), "the discount");
      assertEquals(truth.terms().independent(), learned.terms().independent(), "the layout");
      assertEquals(truth.terms().network(), learned.terms().network(), "the layout");
      for (int k = 0; k < truth.size(); k++) {
        assertArrayEquals(
            truth.neighbourhood().neighbours(k),
            learned.neighbourhood().neighbours(k),
            "the links");
      }
      assertEquals(truth.budget(), learned.budget(), "the budget");
      assertEquals(learned, run.agent().solution().model(), "it solves its own model");
      new SolutionChecks(SolveRequest.of(truth)).assertLegal(run.agent().solution().policy());
    }
  }

  @Test
  void isRefusedTheNewerTermsThatItDoesNotSupport() {
    for (Model truth : NewerModels.refusedBy(learner())) {
      assertThrows(
          UnsupportedModelException.class,
          () -> OnlineRun.start(truth, learner(), request(truth), truth.bestState()));
    }
  }

  private static void assertKeepsWhatItWasTold(Model truth, Agent agent) {
    Model learned = agent.model();
    assertEquals(
        learned.components().stream()
            .map(component -> component.type().degradation())
            .map(wear -> wear.countsNeighbours() ? 1 : wear.radius())
            .toList(),
        agent.radii(),
        "the radii are those of its model");
    State state = RandomModels.state(truth, 1);
    for (Action action : BruteForce.of(truth).actions(state)) {
      double cost = truth.cost(state, action);
      assertEquals(cost, learned.cost(state, action), 1e-9 * cost, "its model has the known costs");
      double spend = truth.pricing().spend(state, action);
      assertEquals(
          spend,
          learned.pricing().spend(state, action),
          1e-9 * spend,
          "its model has the known spends");
      assertEquals(truth.actionNames(state, action), learned.actionNames(state, action));
    }
    double last = truth.pricing().finalCost(state);
    assertEquals(
        last, learned.pricing().finalCost(state), 1e-9 * last, "its model has the final costs");
  }

  @Test
  void repeatsItselfOnAnyThreadsAndWhenLookedAt() {
    Model truth = Scenario.CASCADE.model(5);
    OnlineRun plain = start(truth, request(truth).withWorkers(Workers.of(1)));
    OnlineRun watched = start(truth, request(truth).withWorkers(Workers.of(3)));
    for (int epoch = 0; epoch < 5 * EPOCHS; epoch++) {
      if (epoch % EPOCHS == 0) {
        assertEquals(
            watched.agent().model(), watched.agent().solution().model(), "it solves its own model");
      }
      assertEquals(plain.step(), watched.step(), "epoch " + epoch);
    }
    assertEquals(plain.agent().model(), watched.agent().model());
  }

  @Test
  void learnsFromActionsThatItDidNotChoose() {
    Model truth = independent();
    Agent agent = learner().start(request(truth));
    randomSteps(truth).forEach(agent::observe);
    assertLearned(truth, agent.model());
  }

  @Test
  void startsFromAHistory() {
    Model truth = independent();
    Blueprint blueprint = Blueprint.of(truth);
    History history =
        (radius, sink) -> randomSteps(truth).forEach(step -> blueprint.replay(step, radius, sink));
    assertLearned(truth, learner().start(request(truth).withHistory(history)).model());
  }

  @Test
  void itsPolicyIsSavedAndFitsTheTrueSystem(@TempDir Path folder) {
    Model truth = Scenario.CASCADE.model(4);
    OnlineRun run = start(truth, request(truth));
    run.advanceTo(EPOCHS);
    Solution solution = run.agent().solution();
    PolicyFiles.write(solution, folder.resolve("policy.json"));
    Policy loaded = PolicyFiles.policyFor(PolicyFiles.read(folder.resolve("policy.json")), truth);
    for (State state : BruteForce.of(truth).states()) {
      assertEquals(solution.policy().recommend(state), loaded.recommend(state));
    }
  }

  @Test
  void refusesAnUnknownSettingAndAStateOfAnotherSystem() {
    LearnRequest request = request(independent());
    assertThrows(
        InvalidInputException.class, () -> learner().start(request.with("noSuchSetting", 1)));
    Agent agent = learner().start(request);
    assertThrows(InvalidInputException.class, () -> agent.recommend(State.of(0)));
  }

  private static Model independent() {
    return Model.builder("broken", "working")
        .discount(0.9)
        .type(
            "pump",
            type ->
                type.option("broken", Option.NONE, 3)
                    .option("broken", "repair", 4, Map.of("working", 0.7, "broken", 0.3))
                    .rule(List.of("working"), Map.of("working", 0.6, "broken", 0.4))
                    .rule(List.of("broken"), Map.of("broken", 1.0)))
        .components("pump", 2)
        .build();
  }

  private static List<Step> randomSteps(Model truth) {
    Simulator simulator = Simulator.of(truth, truth.bestState(), 1);
    SplittableRandom random = new SplittableRandom(2);
    List<Step> steps = new ArrayList<>();
    while (steps.size() < 10_000) {
      int[] options = new int[truth.size()];
      Arrays.setAll(
          options, k -> random.nextInt(truth.options(k, simulator.state().get(k)).size()));
      steps.add(simulator.step(Action.of(options)));
    }
    return steps;
  }

  private static void assertLearned(Model truth, Model learned) {
    for (int k = 0; k < truth.size(); k++) {
      assertEquals(
          0.7, learned.options(k, 0).get(1).probability(1), 0.05, "the chance that a repair works");
      int window = learned.window(k, truth.bestState());
      assertEquals(
          0.4,
          learned.type(k).degradation().probability(window, 0),
          0.05,
          "the chance of breaking");
    }
  }
}
