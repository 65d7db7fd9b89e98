package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The states that a fit looks at, with weights that add up to 1. */
final class Sample {
  /**
   * The share of weight, or of components, that is spread uniformly so that no pattern goes unseen.
   */
  private static final double EXPLORATION = 0.05;

  /** Visits come from this many simulations, however many threads there are. */
  private static final int STREAMS = 8;

  /** Work on the states is split into this many pieces, to keep all threads busy. */
  private static final int PIECES = 32;

  /** Under average cost a run restarts with this chance, so the way from the start is seen too. */
  private static final double RESTART = 0.01;

  /** Where states are few, decisions are remembered, and many more visits cost little. */
  private static final int VISITS_PER_STATE = 4;

  final List<State> states;
  final double[] weights;

  private Sample(Map<State, Double> weighted) {
    states = List.copyOf(weighted.keySet());
    weights = weighted.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  static boolean coversAll(Model model, int size) {
    return Math.pow(model.stateCount(), model.size()) <= size;
  }

  /**
   * Returns every state if there are at most {@code size}, and otherwise that many drawn uniformly.
   */
  static Sample uniform(Model model, int size, SplittableRandom random) {
    Map<State, Double> weighted = new LinkedHashMap<>();
    if (coversAll(model, size)) {
      add(weighted, all(model), 1);
    } else {
      add(
          weighted,
          Stream.generate(
                  () -> State.of(random.ints(model.size(), 0, model.stateCount()).toArray()))
              .limit(size)
              .toList(),
          1);
    }
    return new Sample(weighted);
  }

  /** Returns states weighted by a policy's discounted visits from the request's start. */
  static Sample visited(SolveRequest request, Policy policy, int size, SplittableRandom random) {
    Model model = request.model();
    Map<State, Double> weighted = new LinkedHashMap<>();
    if (coversAll(model, size)) {
      add(weighted, all(model), EXPLORATION);
      add(
          weighted,
          visits(request, remembering(policy, model), VISITS_PER_STATE * size, random),
          1 - EXPLORATION);
    } else {
      // Whole uniform states lie so far from a large system's path that they would steer the fit.
      add(
          weighted,
          visits(request, policy, size, random).stream()
              .map(state -> disturb(model, state, random))
              .toList(),
          1);
    }
    return new Sample(weighted);
  }

  private static Policy remembering(Policy policy, Model model) {
    int fixedFrom = Math.max(policy.stationaryFrom(), model.budget().constantFrom());
    Map<List<Object>, Action> known = new ConcurrentHashMap<>();
    return new Policy() {
      @Override
      public Action recommend(State state) {
        return recommend(state, 0);
      }

      @Override
      public Action recommend(State state, int epoch) {
        return known.computeIfAbsent(
            List.of(state, Math.min(epoch, fixedFrom)), key -> policy.recommend(state, epoch));
      }
    };
  }

  /** A run goes on with a chance of the discount, so visits count as they do in the cost. */
  static List<State> visits(
      SolveRequest request, Policy policy, int count, SplittableRandom random) {
    double goesOn =
        request.model().objective().isAverage() ? 1 - RESTART : request.model().discount();
    long[] seeds = random.longs(STREAMS).toArray();
    State[][] visits = new State[STREAMS][count / STREAMS + 1];
    request
        .workers()
        .forEach(
            STREAMS,
            stream -> {
              SplittableRandom luck = new SplittableRandom(seeds[stream]);
              Simulator simulator = Simulator.of(request.model(), request.start(), luck.nextLong());
              for (int i = 0; i < visits[stream].length; i++) {
                visits[stream][i] = simulator.state();
                if (luck.nextDouble() < goesOn
                    && !simulator.finished()
                    && !request.monitor().cancelled()) {
                  simulator.step(policy.recommend(simulator.state(), simulator.epoch()));
                } else {
                  simulator = Simulator.of(request.model(), request.start(), luck.nextLong());
                }
              }
            });
    return Arrays.stream(visits).flatMap(Arrays::stream).toList();
  }

  /** Redraws a few components at random. */
  private static State disturb(Model model, State state, SplittableRandom random) {
    int[] levels = state.toArray();
    Arrays.setAll(
        levels,
        k -> random.nextDouble() < EXPLORATION ? random.nextInt(model.stateCount()) : levels[k]);
    return State.of(levels);
  }

  private static List<State> all(Model model) {
    int n = model.stateCount();
    return IntStream.range(0, (int) Math.pow(n, model.size()))
        .mapToObj(
            index -> {
              int[] levels = new int[model.size()];
              for (int k = 0, rest = index; k < levels.length; k++, rest /= n) {
                levels[k] = rest % n;
              }
              return State.of(levels);
            })
        .toList();
  }

  private static void add(Map<State, Double> weighted, List<State> states, double total) {
    states.forEach(state -> weighted.merge(state, total / states.size(), Double::sum));
  }

  /**
   * Returns {@code function} of each state, computed on the request's workers; zeros once
   * cancelled.
   */
  double[] map(SolveRequest request, ToDoubleFunction<State> function) {
    double[] values = new double[states.size()];
    int pieces = Math.min(values.length, PIECES);
    request
        .workers()
        .forEach(
            pieces,
            piece -> {
              int end = (int) ((piece + 1L) * values.length / pieces);
              for (int i = (int) ((long) piece * values.length / pieces);
                  i < end && !request.monitor().cancelled();
                  i++) {
                values[i] = function.applyAsDouble(states.get(i));
              }
            });
    return values;
  }

  double mean(IntToDoubleFunction value) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * value.applyAsDouble(i);
    }
    return sum;
  }

  double deviation(IntToDoubleFunction value) {
    double mean = mean(value);
    return Math.sqrt(mean(i -> Math.pow(value.applyAsDouble(i) - mean, 2)));
  }
}
