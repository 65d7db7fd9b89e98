package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import dev.fmdp.solvers.internal.single.Standalone;
import dev.fmdp.solvers.internal.window.PostDecisionPolicy;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The solve of one {@link Level}, a temperature at a time. */
final class Rung {

  /** The components in the sample, and how many times more a system needs to be worth one. */
  private static final int SAMPLE = 128;

  private static final int WORTH_A_SAMPLE = 5;

  /**
   * The sample is cooled until smoothing costs this share of the bound; each window then needs its
   * own weights.
   */
  private static final double SHARED_SMOOTHING = 0.25;

  /** The top at the first temperature, from which a finer level can start. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Seed(PricedBound bound, double[] point, double temperature) {}

  private final PricedBound bound;
  private final SmoothingSchedule schedule;
  private final int mostSteps;
  private final Seed seed;

  /** Climbs the first temperature. */
  Rung(Scope scope, Level level, @Nullable Seed coarser, int mostSteps) {
    this.mostSteps = mostSteps;
    bound = new PricedBound(scope, level);
    Seed first = start(scope, level, coarser);
    bound.alignMessages(first.point, first.temperature);
    schedule = new SmoothingSchedule(bound, first.point, first.temperature, scope.request());
    schedule.cool(mostSteps);
    seed = new Seed(bound, schedule.top().clone(), schedule.temperature());
  }

  /**
   * The prices, and the values that move with them, take many steps at high temperatures, since
   * steps are only as long as the temperature. A long system takes those steps on a sample; but not
   * under a budget, whose early prices depend too much on the sample's own backlog.
   */
  private Seed start(Scope scope, Level level, @Nullable Seed coarser) {
    Model model = scope.model();
    Optional<Scope> sample =
        model.size() >= WORTH_A_SAMPLE * SAMPLE
                && !model.budget().isLimited()
                && SharedWeights.suits(model, level.afterWidth(), SAMPLE)
            ? scope.sample(SAMPLE)
            : Optional.empty();
    if (sample.isPresent()) {
      SharedFit fit = new SharedFit(sample.get(), level, SHARED_SMOOTHING);
      return new Seed(bound, fit.start(bound), fit.temperature());
    }
    if (coarser != null) {
      return new Seed(
          bound, WarmStart.widened(bound, coarser.bound, coarser.point), coarser.temperature);
    }
    double[][] values = Standalone.values(model);
    return new Seed(
        bound,
        WarmStart.standalone(bound, values),
        SmoothingSchedule.firstTemperature(model, values));
  }

  /** Cools one temperature further. */
  void cool() {
    schedule.cool(mostSteps - schedule.steps());
  }

  /** Returns whether the steps or temperatures allowed are used up. */
  boolean isSpent() {
    return schedule.isSpent(mostSteps);
  }

  SmoothingSchedule schedule() {
    return schedule;
  }

  /** Estimates the bound that cooling to the end would prove. */
  double limit() {
    return schedule.proven() + Math.min(1, schedule.headroom()) * Math.abs(schedule.proven());
  }

  Seed seed() {
    return seed;
  }

  PostDecisionPolicy policy() {
    return bound.policy(schedule.top());
  }

  BudgetPrices budgetPrices() {
    return bound.prices().budgetPrices(schedule.top());
  }
}
