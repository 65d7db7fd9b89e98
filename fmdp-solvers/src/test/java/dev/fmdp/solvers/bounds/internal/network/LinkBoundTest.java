package dev.fmdp.solvers.bounds.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.NeighbourCount;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.bounds.DualSolver;
import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.bounds.internal.relaxation.Lagrangian;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkBoundTest {
  /** Pipes that all meet at one junction, or that lie along a street. */
  private static Model pipes(int size, boolean junction) {
    Model.Builder model =
        Model.builder("failed", "worn", "good")
            .network()
            .discount(0.9)
            .setupCost(6)
            .type(
                "pipe",
                type ->
                    type.option("failed", "none", 7)
                        .option("failed", "renew", 15, Map.of("good", 1.0))
                        .option("worn", "reline", 3, Map.of("good", 0.9, "worn", 0.1))
                        .rule("failed", List.of(), Map.of("failed", 1.0))
                        .rule(
                            "worn",
                            List.of(NeighbourCount.atLeast(1, "failed")),
                            Map.of("failed", 0.4, "worn", 0.6))
                        .rule("worn", List.of(), Map.of("failed", 0.1, "worn", 0.9))
                        .rule(
                            "good",
                            List.of(NeighbourCount.atLeast(1, "failed", "worn")),
                            Map.of("worn", 0.3, "good", 0.7))
                        .rule("good", List.of(), Map.of("worn", 0.15, "good", 0.85)))
            .components("pipe", size);
    for (int k = 1; k <= size; k++) {
      int own = k;
      model.neighbours(
          "" + k,
          IntStream.rangeClosed(1, size)
              .filter(other -> other != own && (junction || Math.abs(other - own) == 1))
              .mapToObj(Integer::toString)
              .toList());
    }
    return model.build();
  }

  /** Few classes stand for many rows by their corners, and none leaves V without link terms. */
  @Property(tries = 120, seed = "1")
  void itIsTrueUnderEveryTermAtAnyFineness(@ForAll long seed, @ForAll boolean budgeted) {
    SplittableRandom random = new SplittableRandom(seed);
    Model free = RandomModels.withTerms(RandomModels.network(seed, 100), seed, Feature.all());
    Model model = budgeted ? RandomModels.withBudget(free, seed) : free;
    State start = RandomModels.state(model, seed);
    SolveRequest request = SolveRequest.of(model).withStart(start).withWorkers(Workers.of(1));
    Lagrangian bound =
        new Lagrangian(
            request,
            new LinkRelaxation(request).inequalities(1 + random.nextInt(5)),
            Phases.of(model, start, 1 + random.nextInt(3)));
    SmoothingSchedule schedule = new SmoothingSchedule(bound, bound.start(), 0.2, 1000, request);
    double optimum = BruteForce.of(model).optimalCost(start);
    for (int temperature = 0; temperature < 14; temperature++) {
      schedule.cool();
      assertThat(schedule.proven()).isLessThanOrEqualTo(optimum + 1e-9);
    }
  }

  /** One link's factor is the whole system, so only the smoothing is lost. */
  @Test
  void itIsTightOnAPair() {
    Model model = pipes(2, false);
    double optimum = BruteForce.of(model).optimalCost(model.bestState());
    assertThat(new DualSolver().proveBound(SolveRequest.of(model)).orElseThrow())
        .isBetween(0.99 * optimum, optimum);
  }

  /** A set-up that four share is far from a sum over pairs, so the junction is the harder. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void boundAndPoliciesAreCloseOnAStreetAndAtAJunction(boolean junction) {
    Model model = pipes(4, junction);
    BruteForce oracle = BruteForce.of(model);
    double optimum = oracle.optimalCost(model.bestState());
    assertThat(new DualSolver().proveBound(SolveRequest.of(model)).orElseThrow())
        .isBetween((junction ? 0.84 : 0.91) * optimum, optimum);
    Policy fitted =
        new FittedValueIteration().solve(SolveRequest.of(model).with("samples", 200)).policy();
    assertThat(
            oracle
                .costOf(fitted::recommend, fitted.stationaryFrom())
                .applyAsDouble(model.bestState()))
        .isCloseTo(optimum, withinPercentage(0.1));
    // Terms on links cannot express the junction's shared set-up, so its value is 11.6% low. That
    // is bias: it stays with ten times the samples, and the error is 0.2% with free set-ups. The
    // street's is 1.6% high.
    assertThat(fitted.value(model.bestState()).orElseThrow())
        .isCloseTo(optimum, withinPercentage(junction ? 12 : 2));
  }

  @Test
  void aSolveThatIsCutShortGivesNoPriceOfMoney() {
    SolveRequest request =
        SolveRequest.of(pipes(3, false).toBuilder().budget(21).build()).with("policy", "greedy");
    assertThat(new DualSolver().solve(request).budgetPrices()).isPresent();
    assertThat(new DualSolver().solve(request.with("timeLimit", 1e-9)).budgetPrices()).isEmpty();
  }

  @Test
  void aWidthThatMeansNothingOnANetworkIsRefused() {
    assertThatThrownBy(
            () -> new DualSolver().solve(SolveRequest.of(pipes(3, true)).with("width", 3)))
        .hasMessageContaining("on a network the width is 1");
  }

  /** A false headroom would have the climb's policy thrown away. */
  @Property(tries = 30, seed = "2")
  void aClimbThatIsCutShortKeepsItsHeadroom(@ForAll long seed) {
    Model model = RandomModels.network(seed, 100);
    State start = RandomModels.state(model, seed);
    AtomicInteger pollsLeft = new AtomicInteger(Integer.MAX_VALUE);
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(String task, double fraction) {}

          @Override
          public boolean cancelled() {
            return pollsLeft.decrementAndGet() < 0;
          }
        };
    SolveRequest request =
        SolveRequest.of(model).withStart(start).withWorkers(Workers.of(1)).withMonitor(monitor);
    Lagrangian bound =
        new Lagrangian(
            request, new LinkRelaxation(request).inequalities(2), Phases.of(model, start, 2));
    SmoothingSchedule schedule = new SmoothingSchedule(bound, bound.start(), 0.2, 1000, request);
    schedule.cool();
    schedule.cool();
    double left = schedule.headroom() * Math.abs(schedule.proven());

    pollsLeft.set(Math.floorMod(seed, 2));
    schedule.cool();
    assertThat(schedule.proven())
        .isLessThanOrEqualTo(BruteForce.of(model).optimalCost(start) + 1e-9);
    assertThat(schedule.headroom() * Math.abs(schedule.proven()))
        .isCloseTo(left, Offset.offset(1e-9));
  }
}
