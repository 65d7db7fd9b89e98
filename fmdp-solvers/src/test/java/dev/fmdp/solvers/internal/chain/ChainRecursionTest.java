package dev.fmdp.solvers.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ChainRecursionTest {
  private static WindowValue randomFunction(Model model, int width, long seed) {
    Windows windows = new Windows(model, width);
    SplittableRandom random = new SplittableRandom(seed);
    return new WindowValue(
        windows,
        random.nextDouble(),
        random.doubles(model.size() * (long) windows.patterns(), -30, 30).toArray());
  }

  @Property(tries = 300, seed = "1")
  void theBestActionIsTheBestOfAllListed(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll @IntRange(max = 9) int capacity) {
    Model model = RandomModels.arbitrary(seed, 260).toBuilder().capacity(capacity).build();
    WindowValue function = randomFunction(model, width, seed);
    BruteForce oracle = BruteForce.of(model);
    var q = oracle.lookahead(function::at);
    for (int draw = 0; draw < 4; draw++) {
      State state = RandomModels.state(model, seed + draw);
      double least =
          oracle.actions(state).stream()
              .mapToDouble(action -> q.applyAsDouble(state, action))
              .min()
              .orElseThrow();
      ActionSearch.Choice best = function.bestAction(state);
      model.check(state, best.action());
      assertThat(best.value()).isCloseTo(least, within(1e-9));
      assertThat(q.applyAsDouble(state, best.action())).isCloseTo(least, within(1e-9));
    }
  }

  @Property(tries = 150, seed = "2")
  void theMostViolatedConstraintIsTheWorstOfAllListed(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int width) {
    Model model = RandomModels.arbitrary(seed, 70);
    WindowValue function = randomFunction(model, width, seed);
    BruteForce oracle = BruteForce.of(model);
    var q = oracle.lookahead(function::at);
    double least =
        oracle.states().stream()
            .flatMapToDouble(
                state ->
                    oracle.actions(state).stream()
                        .mapToDouble(action -> q.applyAsDouble(state, action) - function.at(state)))
            .min()
            .orElseThrow();
    ActionSearch.Choice worst = function.leastSlack();
    assertThat(worst.value()).isCloseTo(least, within(1e-9));
    assertThat(q.applyAsDouble(worst.state(), worst.action()) - function.at(worst.state()))
        .isCloseTo(least, within(1e-9));
  }

  /** Long enough that pricing leaves a gap, and with whole numbers so that paths tie. */
  @Property(tries = 200, seed = "3")
  void theCapacitySearchIsExactOnLongerChains(
      @ForAll long seed,
      @ForAll @IntRange(max = 3) int memory,
      @ForAll @IntRange(max = 8) int capacity) {
    int length = 13;
    SplittableRandom random = new SplittableRandom(seed);
    SiteChoices[] menus =
        new Sites(Scenario.SMALL_RING.model(length), 0)
            .menus(State.of(IntStream.generate(() -> 1).limit(length).toArray()));
    double[][] tables =
        Stream.generate(() -> random.ints(2L << memory, -9, 9).asDoubleStream().toArray())
            .limit(length)
            .toArray(double[][]::new);
    double least = Double.POSITIVE_INFINITY;
    for (int bits = 0; bits < 1 << length; bits++) {
      double cost = 0;
      for (int site = 0; site < length; site++) {
        cost +=
            tables[site][((bits << length | bits) >> (length - 1 - site)) & ((2 << memory) - 1)];
      }
      least = Integer.bitCount(bits) <= capacity ? Math.min(least, cost) : least;
    }
    Chain.Path best = CapacitySearch.cheapest(new Chain(menus, tables, memory), capacity);
    assertThat(best.cost()).isEqualTo(least);
    assertThat(Arrays.stream(best.choices()).sum()).isLessThanOrEqualTo(capacity);
  }
}
