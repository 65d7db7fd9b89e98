package dev.fmdp.learning.fit;

import dev.fmdp.learning.fit.internal.range.Trials;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Monitors;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.rules.internal.ThresholdPolicy;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How far the error of a fit reaches into a plan's cost, and into its saving over the best rule.
 * Immutable.
 *
 * <p>The plan's policy and the rules are run in models from {@link LogFit#draw}. The plan was made
 * for the fitted model, so its saving there flatters it; in each drawn model it stays as it is,
 * while the best rule is chosen anew. Each figure is the plan's own, moved by the change from the
 * fitted model to the drawn one on common random numbers. What noise is left widens the range.
 */
public final class FitRange {
  /** The rules that are cheapest in the fitted model; the others are hardly ever best in a draw. */
  private static final int RULES_KEPT = 3;

  /**
   * With more components the draws are slow, so a rule that wins none of the first few is dropped.
   */
  private static final int MANY_COMPONENTS = 20_000;

  private static final int TRIAL_DRAWS = 6;

  /** The share of a time limit that planning should leave for this. */
  private static final double TIME_SHARE = 0.15;

  /** The share of the time left that it takes; the caller has a plan to show. */
  private static final double SHARE_OF_REST = 0.6;

  /** With fewer draws, even the least and the greatest hold under 85% of the distribution. */
  private static final int FEWEST_DRAWS = 12;

  /** The 5% and 95% points of a figure. */
  public record Range(double low, double high) {
    private static Range of(double[] values) {
      return new Range(StatUtils.percentile(values, 5), StatUtils.percentile(values, 95));
    }

    /** Returns whether a value is within the range, ends included. */
    public boolean holds(double value) {
      return low <= value && value <= high;
    }
  }

  private final double[] costs;
  private final double[] savings;
  private final boolean cutShort;

  private FitRange(double[] costs, double[] savings, boolean cutShort) {
    this.cutShort = cutShort;
    this.costs = costs;
    this.savings = savings;
  }

  /** Returns the part of a request's {@code timeLimit} to count as spent when making its plan. */
  public static Duration timeNeeded(SolveRequest request) {
    return Duration.ofMillis(Math.round(1e3 * TIME_SHARE * timeLimit(request)));
  }

  private static double timeLimit(SolveRequest request) {
    return request.settings().get(SearchSettings.TIME_LIMIT);
  }

  /**
   * Finds the range for a plan that was made from a fit. The same seed gives the same range on any
   * number of threads, unless the time limit cuts it short.
   *
   * @param request the plan's request: the fitted model, the start, the seed and the threads
   * @param spent how much of its {@code timeLimit} has gone
   * @return empty if the time ran out, or the request was cancelled, before enough draws were made
   */
  public static Optional<FitRange> of(LogFit fit, Plan plan, SolveRequest request, Duration spent) {
    Monitor monitor =
        Deadline.of(request, spent).share(SHARE_OF_REST).watch(Monitors.silent(request.monitor()));
    try {
      return new Search(fit, plan, request, monitor).run();
    } catch (CancellationException e) {
      return Optional.empty();
    }
  }

  private static final class Search {
    private final LogFit fit;
    private final Plan plan;
    private final SolveRequest request;
    private final Monitor monitor;
    private final Trials trials;
    private final Policy own;
    private final List<Policy> rules;

    // In the fitted model, by the trials' luck.
    private final double[] ownCosts;
    private final double[] ruleCosts;

    Search(LogFit fit, Plan plan, SolveRequest request, Monitor monitor) {
      this.fit = fit;
      this.plan = plan;
      this.request = request;
      this.monitor = monitor;
      trials = new Trials(request);
      List<Policy> policies =
          Stream.concat(
                  Stream.of(plan.solution().policy()),
                  Stream.concat(
                          plan.rulePolicies().values().stream(),
                          ThresholdPolicy.candidates(fit.model()).stream())
                      .distinct())
              .map(trials::prepared)
              .toList();
      double[] fitted = new double[policies.size()];
      request
          .workers()
          .forEach(
              fitted.length,
              i -> fitted[i] = trials.cost(fit.model(), policies.get(i), 0, monitor));
      own = policies.get(0);

      rules =
          IntStream.range(1, fitted.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> fitted[i]))
              .limit(RULES_KEPT)
              .map(policies::get)
              .toList();
      ownCosts = new double[trials.lucks()];
      ruleCosts = new double[trials.lucks()];
      ownCosts[0] = fitted[0];
      ruleCosts[0] = Arrays.stream(fitted).skip(1).min().orElseThrow();
      request.workers().forEach(trials.lucks() - 1, i -> costFitted(i + 1));
    }

    private void costFitted(int luck) {
      ownCosts[luck] = trials.cost(fit.model(), own, luck, monitor);
      ruleCosts[luck] =
          rules.stream()
              .mapToDouble(rule -> trials.cost(fit.model(), rule, luck, monitor))
              .min()
              .orElseThrow();
    }

    Optional<FitRange> run() {
      double cost = plan.cost().mean();
      double saving =
          plan.rules().values().stream().mapToDouble(Cost::mean).min().orElse(ruleCosts[0]) - cost;
      // Where the plan and a rule act alike, the noise of the plan's own saving is most of the
      // range.
      double noise =
          plan.savings().values().stream()
                  .min(Comparator.comparingDouble(Saving::mean))
                  .map(Saving::halfWidth)
                  .orElse(0.0)
              / 2;
      long[] seeds = new SplittableRandom(request.seed()).split().longs(trials.draws()).toArray();
      double[] costs = new double[seeds.length];
      double[] savings = new double[seeds.length];
      Arrays.fill(savings, Double.NaN);
      AtomicInteger done = new AtomicInteger();
      Set<Policy> winners = ConcurrentHashMap.newKeySet();
      int trial = fit.model().size() > MANY_COMPONENTS ? TRIAL_DRAWS : seeds.length;
      BiConsumer<Integer, List<Policy>> draw =
          (i, tried) -> {
            if (monitor.cancelled()) {
              return;
            }
            Model drawn = fit.draw(new SplittableRandom(seeds[i]));
            int luck = i % trials.lucks();
            double ownCost = ownCosts[luck];
            double ownDrawn = costIn(drawn, own, luck);
            Map.Entry<Policy, Double> best =
                tried.stream()
                    .map(rule -> Map.entry(rule, costIn(drawn, rule, luck)))
                    .min(
                        Comparator.comparingDouble(
                            rule ->
                                rule.getValue().isNaN()
                                    ? Double.NEGATIVE_INFINITY
                                    : rule.getValue()))
                    .orElseThrow();
            winners.add(best.getKey());
            costs[i] = ownCost > 0 ? cost * ownDrawn / ownCost : cost + ownDrawn;
            savings[i] =
                saving
                    + noise * new SplittableRandom(~seeds[i]).nextGaussian()
                    + (best.getValue() - ownDrawn)
                    - (ruleCosts[luck] - ownCost);
            request
                .monitor()
                .progress("drawing from the fit", (double) done.incrementAndGet() / seeds.length);
          };
      request.workers().forEach(trial, i -> draw.accept(i, rules));
      List<Policy> kept =
          rules.stream()
              .filter(rule -> rule.equals(rules.get(0)) || winners.contains(rule))
              .toList();
      request.workers().forEach(seeds.length - trial, i -> draw.accept(trial + i, kept));
      int[] finished =
          IntStream.range(0, seeds.length).filter(i -> !Double.isNaN(savings[i])).toArray();
      return finished.length < FEWEST_DRAWS
          ? Optional.empty()
          : Optional.of(
              new FitRange(
                  Arrays.stream(finished).mapToDouble(i -> costs[i]).toArray(),
                  Arrays.stream(finished).mapToDouble(i -> savings[i]).toArray(),
                  finished.length < seeds.length));
    }

    /** Returns NaN if the time ran out. */
    private double costIn(Model model, Policy policy, int luck) {
      try {
        return trials.cost(model, policy, luck, monitor);
      } catch (CancellationException e) {
        return Double.NaN;
      }
    }
  }

  /** Returns the range of the plan's cost. */
  public Range cost() {
    return Range.of(costs);
  }

  /** Returns the range of the best rule's cost less the plan's. */
  public Range saving() {
    return Range.of(savings);
  }

  /** Returns the number of models drawn. */
  public int draws() {
    return costs.length;
  }

  /** Returns whether the time limit or a cancellation left fewer draws, and so rougher ranges. */
  public boolean cutShort() {
    return cutShort;
  }
}
