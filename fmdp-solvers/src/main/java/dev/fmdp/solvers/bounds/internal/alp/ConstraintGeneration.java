package dev.fmdp.solvers.bounds.internal.alp;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.component.Vectors;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.lp.BoxLp;
import dev.fmdp.solvers.internal.window.WindowValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Solves the approximate LP by adding its most violated constraints, a few at a time.
 *
 * <p>The LP is: maximise the weighted sum of V subject to V(x) &lt;= c(x, a) + discount E[V(y)] for
 * all x and a. If V breaks these by at most e, then V - e / (1 - discount) meets them all. So every
 * point that is tried gives a feasible one, and the best of those is kept.
 *
 * <p>Plain cutting planes would swing between the corners for thousands of rounds, so two things
 * steady them. The LP is solved in a box round the best point (a trust region, or the boxstep
 * method), and constraints are sought at points between that and the LP's answer (in-out
 * separation).
 */
public final class ConstraintGeneration {
  /** Where constraints are sought, as shares of the step from the best point to the LP's answer. */
  private static final double[] SHARES_OF_STEP = {1, 0.6, 0.35, 0.2, 0.1, 0.03};

  /** Further points, with each weight's step scaled at random, which find different constraints. */
  private static final int SIDE_PROBES = 12;

  /** The first half-width of the box, as a share of one component's dearest epoch. */
  private static final double FIRST_REACH = 0.25;

  /** The least half-width, as the same share, so that the box never stops the search by itself. */
  private static final double LEAST_REACH = 1e-3;

  /** The box doubles after a round that gains this share of what the LP promised. */
  private static final double GOOD_GAIN = 0.5;

  /** The box shrinks after a round that gains less than this share. */
  private static final double POOR_GAIN = 0.02;

  /** It shrinks slowly, since a poor round still adds the constraints that the next one needs. */
  private static final double SHRINK = 0.9;

  /** When ojAlgo fails, it is given another LP by shrinking the box this much. */
  private static final double SHRINK_ON_FAILURE = 0.7;

  /** The failures of ojAlgo in a row after which the search has stalled. */
  private static final int MOST_FAILURES = 6;

  /** Stands in for the size of the costs when all are 0, so that nothing divides by 0. */
  private static final double LEAST_SCALE = 1e-200;

  private final SolveRequest request;
  private final LpBasis basis;
  private final double[] objective;
  private final BoxLp master;
  private final SplittableRandom random;
  private double[] best;
  private double bestObjective = Double.NEGATIVE_INFINITY;
  private int rounds;

  public ConstraintGeneration(SolveRequest request, LpBasis basis, double[] objective) {
    this.request = request;
    this.basis = basis;
    this.objective = objective;
    master = new BoxLp(objective);
    random = new SplittableRandom(request.seed());
    best = new double[objective.length];
    probe(List.of(best));
  }

  /** Runs rounds until the LP promises less than a share {@code tolerance} more. */
  public StopReason run(int mostRounds, double tolerance) {
    Model model = request.model();
    double scale = Math.max(LEAST_SCALE, model.pricing().dearestEpoch() / model.size());
    double reach = FIRST_REACH * scale;
    for (int failures = 0; rounds < mostRounds; rounds++) {
      if (request.monitor().cancelled()) {
        return StopReason.CANCELLED;
      }
      double[] centre = best;
      double before = bestObjective;
      Optional<double[]> answer = master.solve(centre, moved(centre, -reach), moved(centre, reach));
      if (answer.isEmpty()) {
        if (++failures > MOST_FAILURES) {
          return StopReason.STALLED;
        }
        reach *= SHRINK_ON_FAILURE;
        continue;
      }
      failures = 0;
      double promised = Vectors.dot(objective, answer.get()) - before;
      double allowed = tolerance * Math.abs(before) + Rounding.SHARE * scale;
      // By convexity, a box as wide as the costs could promise at most this much.
      double left = promised * Math.max(1, scale / reach);
      if (left <= allowed) {
        return StopReason.CONVERGED;
      }
      // Progress is the share of the digits that are wanted which are already settled.
      double digits =
          Math.log(left / (Math.abs(before) + scale)) / Math.log(tolerance + Rounding.SHARE);
      request.monitor().progress("generating constraints", Math.max(0, Math.min(1, digits)));
      probe(towards(centre, answer.get()));
      double gained = (bestObjective - before) / promised;
      if (gained > GOOD_GAIN) {
        reach *= 2;
      } else if (gained <= POOR_GAIN) {
        reach = Math.max(SHRINK * reach, LEAST_REACH * scale);
      }
    }
    return StopReason.ITERATION_LIMIT;
  }

  private static double[] moved(double[] point, double by) {
    return Arrays.stream(point).map(each -> each + by).toArray();
  }

  private List<double[]> towards(double[] centre, double[] answer) {
    List<double[]> points = new ArrayList<>();
    for (int probe = 0; probe < SHARES_OF_STEP.length + SIDE_PROBES; probe++) {
      boolean aside = probe >= SHARES_OF_STEP.length;
      double share = SHARES_OF_STEP[probe % SHARES_OF_STEP.length];
      double[] point = new double[centre.length];
      Arrays.setAll(
          point,
          i ->
              centre[i] + share * (aside ? random.nextDouble(-1, 2) : 1) * (answer[i] - centre[i]));
      points.add(point);
    }
    return points;
  }

  /** Adds each point's most violated constraint, and keeps the best of the points once repaired. */
  private void probe(List<double[]> points) {
    Model model = request.model();
    ActionSearch.Choice[] worst = new ActionSearch.Choice[points.size()];
    request
        .workers()
        .forEach(worst.length, i -> worst[i] = basis.function(points.get(i)).leastSlack());
    for (int i = 0; i < worst.length; i++) {
      ActionSearch.Choice choice = worst[i];
      master.add(
          List.of(choice.state(), choice.action()),
          () -> basis.row(choice.state(), choice.action()),
          model.cost(choice.state(), choice.action()));
      double[] repaired = points.get(i).clone();
      repaired[0] += choice.value() / (1 - model.discount());
      if (Vectors.dot(objective, repaired) > bestObjective) {
        bestObjective = Vectors.dot(objective, repaired);
        best = repaired;
      }
    }
  }

  /** Returns the best function found that meets every constraint. */
  public WindowValue function() {
    return basis.function(best);
  }

  public double objective() {
    return bestObjective;
  }

  public int rounds() {
    return rounds;
  }
}
