package dev.fmdp.solvers.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NetworkSearchTest {
  /** Returns cost + E[U], by listing every state after the action. */
  private static double worth(Links links, double[] future, State state, Action action) {
    Model model = links.model();
    double sum = model.cost(state, action);
    for (int[] after :
        product(IntStream.range(0, model.size()).map(k -> model.stateCount()).toArray())) {
      double chance = 1;
      for (int k = 0; k < after.length && chance > 0; k++) {
        chance *= model.options(k, state.get(k)).get(action.get(k)).probability(after[k]);
      }
      sum += chance > 0 ? chance * links.sum(future, State.of(after)) : 0;
    }
    return sum;
  }

  private static List<int[]> product(int[] sizes) {
    List<int[]> all = List.of(new int[sizes.length]);
    for (int k = 0; k < sizes.length; k++) {
      List<int[]> longer = new ArrayList<>();
      for (int[] digits : all) {
        for (int digit = 0; digit < sizes[k]; digit++) {
          int[] next = digits.clone();
          next[k] = digit;
          longer.add(next);
        }
      }
      all = longer;
    }
    return all;
  }

  /** Returns pipes of two states on a random graph, with a random set-up, visit and limits. */
  private static Model randomModel(SplittableRandom random, int size, double density) {
    Model.Builder model =
        Model.builder("bad", "good")
            .network()
            .discount(0.9)
            .setupCost(random.nextInt(4))
            .visitCost(random.nextInt(2))
            .type(
                "pipe",
                type ->
                    type.option("bad", "patch", 1, Map.of("good", 0.5, "bad", 0.5))
                        .option("bad", "renew", 2.5, Map.of("good", 1.0))
                        .rule("bad", List.of(), Map.of("bad", 1.0))
                        .rule("good", List.of(), Map.of("bad", 0.1, "good", 0.9)))
            .components("pipe", size)
            .capacity(1 + random.nextInt(size));
    if (random.nextBoolean()) {
      model.budget(random.nextDouble(2 * size));
    }
    for (int k = 1; k <= size; k++) {
      int own = k;
      model.neighbours(
          "" + k,
          IntStream.rangeClosed(1, size)
              .filter(other -> other != own && random.nextDouble() < density)
              .mapToObj(Integer::toString)
              .toList());
    }
    return model.build();
  }

  private static double[] randomFuture(Links links, SplittableRandom random) {
    double[] future = random.doubles(links.weightCount(), -1, 1).toArray();
    for (int k = 0; k < links.model().size(); k++) {
      future[links.componentAt(k)] += random.nextDouble(9);
    }
    return future;
  }

  @Property(tries = 150, seed = "1")
  void smallProblemsGetTheBestOfAllLegalActions(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = randomModel(random, 2 + random.nextInt(4), 0.35);
    Links links = new Links(model);
    double[] future = randomFuture(links, random);
    State state = State.of(random.ints(model.size(), 0, 5).map(draw -> draw / 4).toArray());
    double least =
        product(
                IntStream.range(0, model.size())
                    .map(k -> model.options(k, state.get(k)).size())
                    .toArray())
            .stream()
            .map(Action::of)
            .filter(action -> model.allows(state, action, 0))
            .mapToDouble(action -> worth(links, future, state, action))
            .min()
            .orElseThrow();
    ActionProblem problem =
        new ActionProblem(
            links, future, OwnWorth.of(links, future, state), state, model.budget().limit(0), null);

    Action exact =
        problem.action(
            new FrontierGraph(problem).search(1e9).orElseThrow().withinLimits(1e9).orElseThrow());

    assertThat(worth(links, future, state, exact)).isCloseTo(least, within(1e-9));
    assertThat(worth(links, future, state, NetworkSearch.best(links, future, state, 0).action()))
        .isCloseTo(least, within(1e-9));
  }

  @Test
  void theLocalSearchKeepsTheLimitsAndGainsNearlyAllThatTheExactOneDoes() {
    SplittableRandom random = new SplittableRandom(2);
    double found = 0;
    double possible = 0;
    for (int i = 0; i < 60; i++) {
      Model model = randomModel(random, 14, 0.08);
      Links links = new Links(model);
      double[] future = randomFuture(links, random);
      State state = State.of(new int[model.size()]);
      ActionProblem problem =
          new ActionProblem(
              links,
              future,
              OwnWorth.of(links, future, state),
              state,
              model.budget().limit(0),
              null);
      ToDoubleFunction<Action> worth =
          action ->
              model.cost(state, action)
                  + links.expectation(future, links.afterOptions(state, action));
      LocalSearch local = new LocalSearch(problem);
      local.start();
      double idle = worth.applyAsDouble(Action.none(model.size()));
      found += idle - worth.applyAsDouble(problem.action(local.finish()));
      possible +=
          idle
              - worth.applyAsDouble(
                  problem.action(
                      new FrontierGraph(problem)
                          .search(1e9)
                          .orElseThrow()
                          .withinLimits(1e9)
                          .orElseThrow()));
    }
    assertThat(found / possible).isBetween(0.97, 1 + 1e-9);
  }

  /** A power of two changes no rounding, so the search should take the very same steps. */
  @Property(tries = 40, seed = "4")
  void theUnitOfMoneyDoesNotChangeTheAction(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = randomModel(random, 30, 0.05);
    Links links = new Links(model);
    double[] future = randomFuture(links, random);
    State state = State.of(new int[model.size()]);
    double unit = 0x1p42;
    Links scaled = new Links(RandomModels.scaled(model, unit));
    double[] scaledFuture = Arrays.stream(future).map(weight -> unit * weight).toArray();

    assertThat(NetworkSearch.best(scaled, scaledFuture, state, 0).action())
        .isEqualTo(NetworkSearch.best(links, future, state, 0).action());
  }

  @Test
  void aLongRingUnderABudgetIsFittedWithTheLinkThatClosesIt() {
    Model ring = Scenario.SMALL_RING.model(30).toBuilder().budget(20).build();
    State worn = State.of(new int[ring.size()]);

    Policy policy =
        Solvers.byId("fvi")
            .solve(SolveRequest.of(ring).with("samples", 8).with("rounds", 1))
            .policy();

    assertThat(((GreedyPolicy) policy).in(0)).isInstanceOf(NetworkValues.class);
    assertThat(ring.allows(worn, policy.recommend(worn), 0)).isTrue();
    Links links = new Links(ring);
    assertThat(links.count()).isEqualTo(30);
    assertThat(links.number(0, links.slot(0, 29))).isEqualTo(links.number(29, links.slot(29, 0)));
  }

  @Property(tries = 30, seed = "3")
  void aDifferenceIsTheChangeInTheWholeExpectation(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = RandomModels.network(seed, 500);
    Links links = new Links(model);
    double[] values = random.doubles(links.weightCount()).toArray();
    int[] states = random.ints(model.size(), 0, model.stateCount()).toArray();
    WearDifferences here = new WearDifferences(links, values, State.of(states));
    int component = random.nextInt(states.length);
    states[component] = random.nextInt(model.stateCount());

    assertThat(here.value() + here.of(component, states[component]))
        .isCloseTo(new WearDifferences(links, values, State.of(states)).value(), within(1e-9));
  }
}
