package dev.fmdp.solvers.bounds.internal.alp;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.window.WindowValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Solves the approximate LP by adding its most violated constraints, a few at a time.
 *
 * <p>Any weights become feasible once the constant is lowered by their largest violation, so there
 * is always a best feasible point, checked against every constraint by the chain recursion. The LP
 * is solved in a box round that point, and constraints are sought on the way to its answer, and a
 * little to each side: plain cutting planes would swing between the corners for thousands of
 * rounds.
 */
public final class ConstraintGeneration {
  private static final double[] SHARES_OF_STEP = {1, 0.6, 0.35, 0.2, 0.1, 0.03};
  private static final int SIDE_PROBES = 12;
  private static final int MOST_FAILURES = 6;

  private final SolveRequest request;
  private final LpBasis basis;
  private final double[] objective;
  private final MasterLp master;
  private final SplittableRandom random;
  private double[] best;
  private double bestObjective = Double.NEGATIVE_INFINITY;
  private int rounds;

  public ConstraintGeneration(SolveRequest request, LpBasis basis, double[] objective) {
    this.request = request;
    this.basis = basis;
    this.objective = objective;
    master = new MasterLp(objective);
    random = new SplittableRandom(request.seed());
    best = new double[objective.length];
    probe(List.of(best));
  }

  public StopReason run(int mostRounds, double tolerance) {
    Model model = request.model();
    double scale =
        Math.max(Double.MIN_NORMAL * 1e100, model.pricing().dearestEpoch() / model.size());
    double reach = scale / 4;
    for (int failures = 0; rounds < mostRounds; rounds++) {
      if (request.monitor().cancelled()) {
        return StopReason.CANCELLED;
      }
      double[] centre = best;
      double before = bestObjective;
      Optional<double[]> answer = master.solve(centre, reach);
      if (answer.isEmpty()) {
        if (++failures > MOST_FAILURES) {
          return StopReason.STALLED;
        }
        reach *= 0.7;
        continue;
      }
      failures = 0;
      double promised = MasterLp.dot(objective, answer.get()) - before;
      double allowed = tolerance * Math.abs(before) + 1e-12 * scale;
      // By convexity, a box as wide as the costs could promise at most this much.
      double left = promised * Math.max(1, scale / reach);
      if (left <= allowed) {
        return StopReason.CONVERGED;
      }
      request
          .monitor()
          .progress(
              "generating constraints",
              Math.max(
                  0,
                  Math.min(
                      1,
                      Math.log(left / (Math.abs(before) + scale)) / Math.log(tolerance + 1e-12))));
      probe(towards(centre, answer.get()));
      double gained = (bestObjective - before) / promised;
      reach =
          gained > 0.5 ? 2 * reach : gained > 0.02 ? reach : Math.max(0.9 * reach, scale * 1e-3);
    }
    return StopReason.ITERATION_LIMIT;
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
    WindowValue.Choice[] worst = new WindowValue.Choice[points.size()];
    request
        .workers()
        .forEach(worst.length, i -> worst[i] = basis.function(points.get(i)).leastSlack());
    for (int i = 0; i < worst.length; i++) {
      WindowValue.Choice choice = worst[i];
      master.add(
          List.of(choice.state(), choice.action()),
          () -> basis.row(choice.state(), choice.action()),
          model.cost(choice.state(), choice.action()));
      double[] repaired = points.get(i).clone();
      repaired[0] += choice.value() / (1 - model.discount());
      if (MasterLp.dot(objective, repaired) > bestObjective) {
        bestObjective = MasterLp.dot(objective, repaired);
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
