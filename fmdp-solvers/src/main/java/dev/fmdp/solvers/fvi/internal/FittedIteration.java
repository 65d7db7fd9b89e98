package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicyRace;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.policy.PhaseValues;
import dev.fmdp.solvers.internal.window.FittedValues;
import dev.fmdp.solvers.internal.work.Monitors;
import dev.fmdp.solvers.internal.work.Work;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Fitted value iteration (Gordon, 1995) in rounds, each on the states that the last one's policy
 * visits. It goes back from a horizon, or seeks a fixed point; under average cost that is relative
 * value iteration. Once the values settle, the epochs back to the listed ones are skipped.
 *
 * <p>A least-squares projection can expand errors. When the steps grow, it returns to the values
 * with the least Bellman residual and halves its step. If that keeps failing, it says that it
 * diverged.
 */
public final class FittedIteration<V extends PhaseValues> {
  /** The component-epochs for which each round's policy is simulated, at most. */
  private static final double RACE_WORK = 2e5;

  /** Before a horizon, each phase that is kept is this many times further from it than the last. */
  private static final double PHASE_GROWTH = 1.3;

  /** Whole steps would cycle for ever on an undiscounted periodic chain, and on noisy prices. */
  private static final double DAMPED_STEP = 0.8;

  /** A step this many times the smallest so far is divergence, and so many idle steps a stall. */
  private static final int PATIENCE = 3;

  /** Noisy updates move the values by up to this share of their spread, however long they go on. */
  private static final double JITTER = 0.05;

  /** About the updates of a round that settles, from a cold start; later rounds take half. */
  private static final int USUAL_UPDATES = 20;

  /**
   * What the user asked for.
   *
   * @param iterations the most updates in a round
   * @param tolerance a round ends when an update is this share of the values' spread
   * @param visited whether states are drawn from a policy's runs, and not uniformly
   */
  public record Targets(int rounds, int iterations, double tolerance, boolean visited) {}

  /** A round's policy, and why the round ended. */
  public record Result(GreedyPolicy policy, StopReason stopReason) {}

  private final SolveRequest request;
  private final Model model;
  private final Objective objective;
  private final Basis<V> basis;
  private final Targets targets;

  // The round in hand.
  private final NavigableMap<Integer, V> phases = new TreeMap<>();
  private StopReason reason = StopReason.CANCELLED;
  private int iterations;

  public FittedIteration(SolveRequest request, Basis<V> basis, Targets targets) {
    this.request = request;
    this.basis = basis;
    this.targets = targets;
    model = request.model();
    objective = model.objective();
  }

  /** Returns about the {@link Work} of all rounds; drawing a sample is as much as an update. */
  public double work() {
    int settling =
        objective.plays(basis.listedEpochs()) ? Math.min(USUAL_UPDATES, targets.iterations) : 0;
    return basis.work()
        * (targets.rounds * (1.0 + basis.listedEpochs()) + settling * (1.0 + targets.rounds) / 2);
  }

  public int iterations() {
    return iterations;
  }

  /**
   * Returns the round that simulates cheapest if they are {@code raced}, and otherwise the last.
   */
  public Result run(boolean raced) {
    SplittableRandom random = new SplittableRandom(request.seed());
    Result best = new Result(GreedyPolicy.of(model, basis.standalone()), StopReason.DIVERGED);
    PolicyRace race =
        new PolicyRace(
            request.withMonitor(Monitors.silent(request.monitor())), RACE_WORK, best.policy);
    Policy guide = new Guide(request, best.policy);
    for (int round = 0; round < targets.rounds && !cancelled(); round++) {
      request.monitor().progress("fitting values", (double) round / targets.rounds);
      IntFunction<Basis.Update<V>> updates = basis.sample(guide, targets.visited, random);
      Basis.Update<V> later = updates.apply(basis.listedEpochs());
      if (!fit(updates, later, phases.isEmpty() ? later.first() : phases.lastEntry().getValue())) {
        break;
      }
      Result latest = new Result(new GreedyPolicy(model, phases), reason);
      guide = latest.policy;
      if (raced && targets.rounds > 1) {
        race.offer(guide);
      }
      best = round == 0 || !raced || race.best().equals(guide) ? latest : best;
    }
    return cancelled() ? new Result(best.policy, StopReason.CANCELLED) : best;
  }

  /** Fills in the phases, from the last to the first, and returns whether they make a policy. */
  private boolean fit(IntFunction<Basis.Update<V>> updates, Basis.Update<V> later, V like) {
    phases.clear();
    reason = StopReason.COMPLETED;
    int listed = basis.listedEpochs();
    int first = Math.min(listed, objective.horizon().orElse(Integer.MAX_VALUE) - 1);
    Basis.Update<V> update = first == listed ? later : updates.apply(first);
    V phase =
        objective.isFinite() ? induct(update, update.last(like), first) : settle(update, like);
    phases.put(first, phase);
    if (first == 0 && !objective.isFinite()) {
      return true;
    }
    // Values fitted on windows give the cost from the start only through a V of epoch 0.
    for (int epoch = first;
        epoch > (phase instanceof FittedValues ? -1 : 0) && !cancelled();
        epoch--) {
      double[] values = update.backUp(phase, epoch);
      update = epoch > 0 ? updates.apply(epoch - 1) : update;
      phase = update.fit(values, phase);
      phases.put(epoch - 1, phase);
      iterations++;
    }
    return !cancelled() && Double.isFinite(update.spread(update.vector(phase)));
  }

  /** Goes back from the horizon, and returns the phase of the epoch {@code first}. */
  private V induct(Basis.Update<V> update, V last, int first) {
    int end = objective.horizon().orElseThrow() - 1;
    Progress progress = new Progress();
    V phase = last;
    for (int epoch = end; epoch > first && !cancelled(); epoch--) {
      if (phases.isEmpty() || end - epoch >= PHASE_GROWTH * (end - phases.firstKey())) {
        phases.put(epoch, phase);
      }
      double[] before = update.vector(phase);
      V earlier = update.fit(update.backUp(phase, epoch), phase);
      double[] after = update.vector(earlier);
      // The first update says nothing, as no system failure is charged at the horizon.
      boolean done = progress.isDone(update, before, after, 1) && epoch < end;
      // No true values spread further than this; a cost that the caller adds shows in the first.
      if (!(update.spread(after)
          <= (end - epoch + 1.0) * (model.pricing().dearestEpoch() + progress.firstSpread))) {
        reason = StopReason.DIVERGED;
        return phase;
      }
      if (done && epoch - 1 > first) {
        // Each skipped epoch adds the last one's growth, discounted once more.
        double discount = model.discount();
        int skipped = epoch - 1 - first;
        double weight =
            discount == 1 ? skipped : discount * (1 - Math.pow(discount, skipped)) / (1 - discount);
        return raised(update, earlier, weight * update.mean(difference(after, before)));
      }
      phase = earlier;
      reason = StopReason.COMPLETED;
    }
    return phase;
  }

  /** Returns the fixed point for an endless future, under the budget of its last epochs. */
  private V settle(Basis.Update<V> update, V start) {
    double firstStep = objective.isAverage() || basis.isNoisy() ? DAMPED_STEP : 1;
    double step = firstStep;
    Progress progress = new Progress();
    V phase = start;
    V best = start;
    double bestShift = 0;
    double leastResidual = Double.POSITIVE_INFINITY;
    while (true) {
      double[] before = update.vector(phase);
      double[] target = difference(update.backUp(phase, model.budget().constantFrom()), before);
      // The constant goes straight to where it would settle. Under average cost it is dropped.
      double growth = update.mean(target);
      double shift = objective.isAverage() ? 0 : growth * objective.totalWeight();
      if (update.spread(target) < leastResidual && !cancelled()) {
        leastResidual = update.spread(target);
        best = phase;
        bestShift = shift;
      }
      for (int i = 0; i < target.length; i++) {
        target[i] = before[i] + step * target[i];
      }
      update.addConstant(target, shift - step * growth);
      phase = update.fit(target, phase);
      boolean done = progress.isDone(update, before, update.vector(phase), step);
      if (cancelled() || (progress.isDiverging && step <= firstStep / 4)) {
        reason = StopReason.DIVERGED;
        return cancelled() ? best : raised(update, best, bestShift);
      }
      if (progress.isDiverging) {
        step /= 2;
        phase = best;
        progress.leastMove = Double.POSITIVE_INFINITY;
      }
      if (done) {
        return phase;
      }
    }
  }

  /** Watches the size of successive steps, and sets the reason for stopping. */
  private final class Progress {
    double firstSpread;
    double leastMove = Double.POSITIVE_INFINITY;
    boolean isDiverging;
    private int updates;
    private int idle;

    boolean isDone(Basis.Update<V> update, double[] before, double[] after, double step) {
      iterations++;
      double move = update.spread(difference(after, before)) / step;
      double spread = update.spread(after);
      firstSpread = updates++ == 0 ? spread : firstSpread;
      boolean jitters = basis.isNoisy() && move < JITTER * spread;
      isDiverging = !(move <= PATIENCE * leastMove) && !jitters;
      idle = move < (1 - JITTER / 2) * leastMove ? 0 : idle + 1;
      leastMove = Math.min(leastMove, move);
      reason =
          move <= targets.tolerance * spread + Rounding.SHARE * Math.abs(update.mean(after))
              ? StopReason.CONVERGED
              : jitters && idle >= PATIENCE ? StopReason.STALLED : StopReason.ITERATION_LIMIT;
      isDiverging &= reason == StopReason.ITERATION_LIMIT;
      return reason != StopReason.ITERATION_LIMIT || updates >= targets.iterations;
    }
  }

  private V raised(Basis.Update<V> update, V phase, double constant) {
    double[] vector = update.vector(phase).clone();
    update.addConstant(vector, constant);
    return update.fit(vector, phase);
  }

  private static double[] difference(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] - second[i]).toArray();
  }

  private boolean cancelled() {
    return request.monitor().cancelled();
  }
}
