package dev.fmdp.learning.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.History;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.learning.TracePoint;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.NeighbourCount;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.UnsupportedModelException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NetworkLearnerTest {
  /**
   * A triangle with a tail. A worn pipe is harmless to itself, but makes a good neighbour fail with
   * this chance, against 0.02 otherwise.
   */
  private static Model.Builder pipes(double failure) {
    Model.Builder model =
        Model.builder("failed", "worn", "good")
            .network()
            .discount(0.9)
            .capacity(2)
            .setupCost(0.5)
            .type(
                "pipe",
                type ->
                    type.option("failed", "replace", 10, Map.of("good", 1.0))
                        .option("failed", Option.NONE, 12)
                        .option("worn", "reline", 2, Map.of("good", 0.9, "worn", 0.1))
                        .rule(
                            "good",
                            List.of(NeighbourCount.atLeast(1, "failed", "worn")),
                            Map.of("failed", failure, "worn", 0.2, "good", 0.8 - failure))
                        .rule("good", List.of(), Map.of("failed", 0.02, "worn", 0.2, "good", 0.78))
                        .rule("worn", List.of(), Map.of("failed", 0.04, "worn", 0.96))
                        .rule("failed", List.of(), Map.of("failed", 1.0)))
            .components("pipe", 4);
    int[][] links = {{1, 2}, {0, 2}, {0, 1, 3}, {2}};
    List<String> ids = model.build().components().stream().map(each -> each.id()).toList();
    for (int k = 0; k < links.length; k++) {
      model.neighbours(ids.get(k), IntStream.of(links[k]).mapToObj(ids::get).toList());
    }
    return model;
  }

  private static LearnRequest request(Model truth) {
    return LearnRequest.of(Blueprint.of(truth));
  }

  private static OnlineRun run(Model truth, String learner, LearnRequest request) {
    return OnlineRun.start(truth, Learners.byId(learner), request, truth.bestState());
  }

  private static double loss(Model truth, Agent agent) {
    BruteForce oracle = BruteForce.of(truth);
    Policy policy = agent.solution().policy();
    State start = truth.bestState();
    return oracle.costOf(policy::recommend).applyAsDouble(start) / oracle.optimalCost(start) - 1;
  }

  @Test
  void findsThatLinksMatterAndEndsNearTheOptimum() {
    Model truth = pipes(0.4).build();
    for (int seed = 1; seed <= 3; seed++) {
      OnlineRun run = run(truth, "structure", request(truth).withSeed(seed));
      TracePoint last = run.advanceTo(2000);
      assertThat(last.radii()).containsOnly(1);
      assertThat(last.wearError()).isLessThan(0.03);
      assertThat(loss(truth, run.agent())).isLessThan(0.01);
    }
  }

  @Test
  void aFittedPlannerStartsWarmThoughTheCountingChanges() {
    Model truth = pipes(0.4).build();
    OnlineRun run = run(truth, "structure", request(truth).with("planner", "fvi"));
    TracePoint last = run.advanceTo(1000);
    assertThat(last.radii()).containsOnly(1);
    assertThat(last.wearError()).isLessThan(0.03);
  }

  @Test
  void neverClaimsLinksThatDoNotMatter() {
    Model truth = pipes(0.02).build();
    for (int seed = 1; seed <= 5; seed++) {
      OnlineRun run = run(truth, "structure", request(truth).withSeed(seed));
      for (int epoch = 0; epoch < 1000; epoch++) {
        run.step();
        assertThat(run.agent().radii()).containsOnly(0);
      }
    }
  }

  @Test
  void baselinesAndABoundOfZeroHoldTheirBelief() {
    Model linked = pipes(0.4).build();
    Model unlinked = pipes(0.02).build();
    assertThat(run(linked, "fixed-0", request(linked)).advanceTo(1000).radii()).containsOnly(0);
    assertThat(
            run(linked, "structure", request(linked).with("maxRadius", 0)).advanceTo(1000).radii())
        .containsOnly(0);
    assertThat(run(unlinked, "fixed-1", request(unlinked)).advanceTo(200).radii()).containsOnly(1);
  }

  @Test
  void choosesTheCountingThatTheDataShowAndSetsUnknownNeighboursAside() {
    Model system = pipes(0.4).build();
    // A good pipe fails with chance 0.1, and 0.3 more for each failed neighbour.
    History history =
        (radius, sink) -> {
          int[] window = {2, 2, 2};
          for (int pattern = 0; pattern < 27; pattern++) {
            int[] neighbours = {pattern % 3, pattern / 3 % 3, pattern / 9};
            long failures = 100 + 300 * IntStream.of(neighbours).filter(each -> each == 0).count();
            sink.wear(2, window, neighbours, 0, (double) failures);
            sink.wear(2, window, neighbours, 2, 1000.0 - failures);
          }
          sink.wear(2, window, new int[] {WindowCounts.UNKNOWN, 2, 2}, 0, 5000);
        };
    Model learned = Learners.byId("structure").start(request(system).withHistory(history)).model();
    for (int failed = 0; failed <= 3; failed++) {
      State state = State.of(failed > 0 ? 0 : 1, failed > 1 ? 0 : 2, 2, failed > 2 ? 0 : 1);
      assertThat(learned.type(2).degradation().probability(learned.window(2, state), 0))
          .isCloseTo(0.1 + 0.3 * failed, within(0.005));
    }
    // Three own states, by 0 to 3 failed neighbours: worn ones are not counted.
    assertThat(learned.type(2).degradation().windowCount()).isEqualTo(3 * 4);
  }

  @Test
  void noCountingHasMoreThanAHundredTallies() {
    for (int best = 1; best < 20; best++) {
      assertThat(LinkPosterior.forms(best, 4))
          .doesNotHaveDuplicates()
          .allMatch(form -> Math.pow(form.cap() + 1, form.levels().size()) <= 100);
    }
  }

  @Property(tries = 30, seed = "1")
  void aBlueprintKeepsTheLinksAndNotTheWear(@ForAll long seed) {
    Model truth = RandomModels.network(seed, 250);
    Model assumed = Blueprint.of(truth).assumed();
    for (int k = 0; k < truth.size(); k++) {
      assertThat(assumed.neighbourhood().neighbours(k))
          .containsExactly(truth.neighbourhood().neighbours(k));
      assertThat(assumed.type(k).degradation().dependsOnNeighbours()).isFalse();
    }
  }

  @Test
  void thePapersAlgorithmRefusesANetwork() {
    Model truth = pipes(0.4).build();
    assertThatThrownBy(() -> Learners.byId("pac").start(request(truth)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("pac does not handle a network");
    assertThatThrownBy(() -> PacConstants.of(truth, 1, 1, 0.05))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("network");
  }
}
