package dev.fmdp.solvers.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.References;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetStudyTest {
  private static final Solver EXACT = Solvers.byId("exact");
  private static final Target FEW_FAILED = new Target(0, 0.05, 5);

  /** Two units have failed, and the target is met as soon as the budget pays for a renewal. */
  private static SolveRequest renewingAt(double price) {
    Model model = References.fault("target-search-stops.json");
    Model.Builder scaled = Model.builder(model.states()).terms(model.terms());
    model
        .components()
        .forEach(one -> scaled.component(new Component(one.id(), one.type(), price / 18, false)));
    return SolveRequest.of(scaled.build()).withStart(State.of(0, 0, 1, 1, 2));
  }

  private static BudgetStudy search(SolveRequest request, List<Double> budgets, Duration spent) {
    return BudgetStudy.of(EXACT, request, budgets, 6, Optional.of(FEW_FAILED), spent);
  }

  @Test
  void aHugeListedBudgetDoesNotEndTheSearchEarly() {
    assertThat(search(renewingAt(18), List.of(5.0, 1e9), Duration.ZERO).needed()).hasValue(18);
  }

  @Property(tries = 8, seed = "1")
  void theNeededBudgetIsWithinItsToleranceWhateverIsListed(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double price = Math.pow(10, random.nextDouble(-4, 7));
    List<Double> choices = List.of(0.0, price / 1e3, price * 1e12, Double.POSITIVE_INFINITY);

    BudgetStudy study =
        search(
            renewingAt(price),
            List.of(choices.get(random.nextInt(4)), choices.get(random.nextInt(4))),
            Duration.ZERO);

    assertThat(study.neededTolerance()).isEqualTo(0.01);
    assertThat(study.needed().orElseThrow()).isBetween(price * (1 - 1e-9), price / 0.99);
  }

  @Test
  void aSearchWithNoTimeGivesTheToleranceThatItReached() {
    SolveRequest request = renewingAt(18).with("timeLimit", 1);

    BudgetStudy study =
        BudgetStudy.of(
            Solvers.byId("auto"),
            request,
            List.of(5.0, 80.0),
            6,
            Optional.of(new Target(0, 0.3, 5)),
            Duration.ofSeconds(2));

    assertThat(study.finding()).contains("time limit");
    study
        .needed()
        .ifPresent(
            needed -> assertThat(needed * (1 - study.neededTolerance())).isLessThanOrEqualTo(18));
  }

  @Property(tries = 15, seed = "2")
  void everyPointHoldsTheFixedWork(@ForAll long seed) {
    Model free = RandomModels.arbitrary(seed, 40);
    State start = RandomModels.state(free, seed);
    List<Action> actions = BruteForce.of(free).actions(start);
    Action wanted = actions.get(actions.size() - 1);
    int k = Math.floorMod(seed, free.size());
    double spend = free.pricing().spendAlone(k, start.get(k), wanted.get(k));
    SolveRequest request =
        SolveRequest.of(free.toBuilder().budget(spend + 3).build()).withStart(start);
    FixedWork work =
        FixedWork.builder()
            .add(free.components().get(k).id(), free.actionNames(start, wanted).get(k))
            .build();
    Plan plan = Plan.make(EXACT, request).withFixed(work, request, Duration.ZERO);

    BudgetStudy study =
        BudgetStudy.around(
            plan,
            EXACT,
            request,
            List.of(spend / 2, spend + 3, spend + 10),
            2,
            Optional.empty(),
            Duration.ZERO);

    assertThat(study.leftOut()).hasSize(spend > 0 ? 1 : 0);
    for (BudgetStudy.Point point : study.points()) {
      BruteForce oracle = BruteForce.of(free.toBuilder().budget(point.budget()).build());
      var q = oracle.optimalActionCosts();
      double least =
          oracle.actions(start).stream()
              .filter(action -> action.get(k) == wanted.get(k))
              .mapToDouble(action -> q.applyAsDouble(start, action))
              .min()
              .orElseThrow();
      assertThat(point.cost().mean()).isCloseTo(least, within(1e-5 * (1 + least)));
    }
  }

  /** A finished solve prices this model's money at about 1.15 now and 5 in every epoch. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 30, 45, Integer.MAX_VALUE})
  void aPriceSearchThatIsCutShortGivesNoPrice(int looks) throws IOException {
    Model model = References.fault("price-cut-short.json");
    State start;
    try (InputStream in = getClass().getResourceAsStream("/faults/plans/price-cut-short.state")) {
      start = model.parseState(new String(in.readAllBytes(), StandardCharsets.UTF_8).strip());
    }
    AtomicInteger left = new AtomicInteger(looks);
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return left.getAndDecrement() <= 0;
          }
        };

    Optional<BudgetPrices> prices =
        Solvers.byId("assets")
            .solve(SolveRequest.of(model).withStart(start).withMonitor(impatient))
            .budgetPrices();

    assertThat(prices.isPresent()).isEqualTo(looks == Integer.MAX_VALUE);
    prices.ifPresent(
        price -> {
          assertThat(price.now()).isCloseTo(1.15, withinPercentage(10));
          assertThat(price.everyEpoch()).isCloseTo(5, withinPercentage(10));
        });
  }
}
