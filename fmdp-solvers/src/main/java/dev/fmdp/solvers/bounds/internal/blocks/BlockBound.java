package dev.fmdp.solvers.bounds.internal.blocks;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Feature;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.ExactSolver;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A bound that sees the costs of the whole system, which no local term can. Components that wear
 * alone are dealt into blocks, and each block pays its share of the visit when it acts, and of a
 * system failure when it has enough failures to cause one. The shares add up to 1, so under any
 * policy the blocks together pay no more than the system does, and their optima add up to a bound.
 * Each block keeps the whole's crews and budget, and shared set-ups are left out.
 *
 * <p>It takes {@code wind-farm-40-visit} from a gap of 30% to 6%.
 */
public final class BlockBound {
  /**
   * With no time limit the blocks may take a moment, and more for each component, up to the most.
   */
  private static final double SECONDS = 0.5;

  private static final double SECONDS_PER_COMPONENT = 0.02;
  private static final double MOST_SECONDS = 10;

  /** No block that is larger could be solved in that time. */
  private static final int LARGEST = 20;

  /** A bound needs only a few digits of each optimum. */
  private static final double TOLERANCE = 1e-3;

  private static final ExactSolver EXACT = new ExactSolver();

  private final SolveRequest request;
  private final Model model;

  /** Dealing in this order makes the blocks alike, so that equal shares suit them. */
  private final int[] order;

  private BlockBound(SolveRequest request) {
    this.request = request;
    model = request.model();
    Map<ComponentType, Integer> types = new HashMap<>();
    model.types().forEach(type -> types.put(type, types.size()));
    order =
        IntStream.range(0, model.size())
            .boxed()
            .sorted(
                Comparator.comparing((Integer k) -> types.getOrDefault(model.type(k), 0))
                    .thenComparing(k -> model.components().get(k).costScale()))
            .mapToInt(k -> k)
            .toArray();
  }

  /**
   * Returns the bound from the largest blocks that fit in these seconds, or 0 if blocks would see
   * nothing new. A block that is cancelled gives what it has proven.
   */
  public static double of(SolveRequest request, double seconds) {
    Model model = request.model();
    if (!ModelCosts.hasWholeSystemTerm(model)
        || model.features().contains(Feature.NEIGHBOUR_WEAR)) {
      return 0;
    }
    double allowed =
        Math.min(seconds, Math.min(MOST_SECONDS, SECONDS + SECONDS_PER_COMPONENT * model.size()));
    try {
      return new BlockBound(request).prove(allowed);
    } catch (InvalidInputException cannotStandAlone) {
      return 0;
    }
  }

  private double prove(double seconds) {
    int fewest = 0;
    for (int size = 2; size <= Math.min(LARGEST, model.size()); size++) {
      int count = (model.size() + size - 1) / size;
      if (count * EXACT.estimate(block(0, count)).orElseThrow().seconds() > seconds) {
        break;
      }
      fewest = count;
    }
    int count = fewest;
    if (count == 0 || !ModelCosts.hasWholeSystemTerm(block(0, count).model())) {
      return 0;
    }
    double[] optima = new double[count];
    request
        .workers()
        .forEach(
            count,
            i ->
                optima[i] =
                    request.monitor().cancelled()
                        ? 0
                        : EXACT
                            .solve(block(i, count).with("tolerance", TOLERANCE))
                            .lowerBound()
                            .orElse(0));
    return Arrays.stream(optima).sum();
  }

  private SolveRequest block(int number, int count) {
    int[] members =
        IntStream.iterate(number, i -> i < order.length, i -> i + count)
            .map(i -> order[i])
            .toArray();
    Model.Builder block = Model.builder(model.states()).terms(terms(members.length));
    for (int k : members) {
      Component each = model.components().get(k);
      block.component(new Component(each.id(), each.type(), each.costScale(), false));
    }
    return SolveRequest.of(block.build())
        .withStart(State.of(Arrays.stream(members).map(request.start()::get).toArray()))
        .withWorkers(Workers.of(1))
        .withMonitor(request.monitor());
  }

  private Terms terms(int size) {
    double share = (double) size / model.size();
    Terms terms =
        model
            .terms()
            .withIndependentLayout()
            .withVisitCost(share * model.terms().visitCost())
            .withoutSystemFailure();
    if (model.features().contains(Feature.SHARED_SETUP)) {
      terms = terms.withSetupCost(0);
    }
    SystemFailure failure = model.terms().systemFailure().orElse(null);
    int needs = failure == null ? 0 : failure.needs() - (model.size() - size);
    // A block of which half must fail adds next to nothing.
    return failure == null || 2 * needs <= size
        ? terms
        : terms.withSystemFailure(
            SystemFailure.of(needs, share * failure.cost(), failure.failedStates()));
  }
}
