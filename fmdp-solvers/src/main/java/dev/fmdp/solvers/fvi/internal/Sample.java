package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The states that a fit looks at, with weights that add up to 1.
 *
 * @param afterAction for each state that came from a run, the state that its action left
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Sample(List<State> inspected, List<State> afterAction, double[] weights) {
  /** Visits come from this many simulations, and work on them is cut into as many pieces. */
  private static final int STREAMS = 8;

  /** Under average cost a run restarts with this chance, so the way from the start is seen too. */
  private static final double RESTART = 0.01;

  public static boolean coversAll(Model model, int size) {
    return Math.pow(model.stateCount(), model.size()) <= size;
  }

  /**
   * Returns every state if there are at most {@code size}, and otherwise that many drawn uniformly.
   */
  public static Sample uniform(Model model, int size, SplittableRandom random) {
    int n = model.stateCount();
    boolean all = coversAll(model, size);
    List<State> states =
        IntStream.range(0, all ? (int) Math.pow(n, model.size()) : size)
            .mapToObj(
                index ->
                    all
                        ? IntStream.iterate(index, rest -> rest / n)
                            .limit(model.size())
                            .map(rest -> rest % n)
                        : random.ints(model.size(), 0, n))
            .map(levels -> State.of(levels.toArray()))
            .toList();
    return evenlyWeighted(states, states);
  }

  private static Sample evenlyWeighted(List<State> inspected, List<State> afterAction) {
    double[] weights = new double[inspected.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    return new Sample(inspected, afterAction, weights);
  }

  /** Returns these states with all but a {@code kept} share of their weight moved to the visits. */
  Sample reweighted(List<Step> visits, double kept) {
    Map<State, Long> counts =
        visits.stream().collect(Collectors.groupingBy(Step::state, Collectors.counting()));
    return new Sample(
        inspected,
        afterAction,
        IntStream.range(0, weights.length)
            .mapToDouble(
                i ->
                    kept * weights[i]
                        + (1 - kept) * counts.getOrDefault(inspected.get(i), 0L) / visits.size())
            .toArray());
  }

  /**
   * Returns the steps' states, with each component put in a random one of {@code states} by this
   * {@code chance}, so that no pattern goes unseen. Whole random states would lie so far from a
   * large system's path that they would steer the fit.
   */
  static Sample disturbed(List<Step> steps, int[] states, double chance, SplittableRandom random) {
    List<State> inspected = new ArrayList<>();
    List<State> afterAction = new ArrayList<>();
    for (Step step : steps) {
      int[] before = step.state().toArray();
      int[] after = step.afterAction().toArray();
      for (int k = 0; k < before.length; k++) {
        if (random.nextDouble() < chance) {
          before[k] = states[random.nextInt(states.length)];
          after[k] = before[k];
        }
      }
      inspected.add(State.of(before));
      afterAction.add(State.of(after));
    }
    return evenlyWeighted(inspected, afterAction);
  }

  /** A run goes on with a chance of the discount, so that visits count as they do in the cost. */
  static List<Step> visits(
      SolveRequest request, Policy policy, int count, SplittableRandom random) {
    double discount = request.model().discount();
    double goesOn = discount < 1 ? discount : 1 - RESTART;
    return runs(request, policy, STREAMS, count / STREAMS + 1, goesOn, random).stream()
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Plays runs of so many steps, each of which starts again unless it {@code goesOn}, by chance.
   */
  static List<List<Step>> runs(
      SolveRequest request,
      Policy policy,
      int count,
      int length,
      double goesOn,
      SplittableRandom random) {
    Model model = request.model();
    long[] seeds = random.longs(count).toArray();
    Step[][] steps = new Step[count][length];
    request
        .workers()
        .forEach(
            count,
            run -> {
              SplittableRandom luck = new SplittableRandom(seeds[run]);
              Simulator simulator = Simulator.of(model, request.start(), luck.nextLong());
              for (int i = 0; i < length; i++) {
                steps[run][i] =
                    simulator.step(
                        request.monitor().cancelled()
                            ? Action.none(model.size())
                            : policy.recommend(simulator.state(), simulator.epoch()));
                if (luck.nextDouble() >= goesOn || simulator.finished()) {
                  simulator = Simulator.of(model, request.start(), luck.nextLong());
                }
              }
            });
    return Arrays.stream(steps).map(List::of).toList();
  }

  /**
   * Returns a figure for each state's index, found on the request's workers; zeros once cancelled.
   */
  double[] each(SolveRequest request, IntToDoubleFunction figure) {
    double[] figures = new double[weights.length];
    // Neighbouring states share cache lines, so each piece takes a stretch of them.
    request
        .workers()
        .forEach(
            STREAMS,
            piece -> {
              int end = (int) ((piece + 1L) * figures.length / STREAMS);
              for (int i = (int) ((long) piece * figures.length / STREAMS);
                  i < end && !request.monitor().cancelled();
                  i++) {
                figures[i] = figure.applyAsDouble(i);
              }
            });
    return figures;
  }

  /** Returns a function of each state at inspection, in the same way. */
  public double[] map(SolveRequest request, ToDoubleFunction<State> function) {
    return each(request, i -> function.applyAsDouble(inspected.get(i)));
  }

  double mean(IntToDoubleFunction figure) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * figure.applyAsDouble(i))
        .sum();
  }
}
