package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.network.Links;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** States of a network at inspection, each with the state that a policy's action left. */
record NetworkSample(List<State> inspected, List<State> afterAction) {
  /**
   * The chance that a component of a visited state is put in a random one, so that rare pairs are
   * seen. That adds work and so raises the prices, except with one crew, where nothing is priced.
   */
  private static double exploration(Model model) {
    return model.capacity() == 1 ? 0.12 : 0.005;
  }

  /** Returns states as a policy visits them over all epochs, or else drawn uniformly. */
  static NetworkSample pooled(
      SolveRequest request,
      Links links,
      Policy guide,
      int size,
      boolean visited,
      SplittableRandom random) {
    List<State> visits =
        visited
            ? Sample.visits(request, guide, size, random)
            : Collections.nCopies(size, request.start());
    int[] seen = links.inspectedStates();
    List<State> inspected =
        visits.stream()
            .map(
                state ->
                    disturbed(
                        state, seen, visited ? exploration(links.model()) : 1, random.nextLong()))
            .toList();
    long[] seeds = random.longs(inspected.size()).toArray();
    State[] after = new State[seeds.length];
    request
        .workers()
        .forEach(
            after.length,
            i ->
                after[i] =
                    Simulator.of(links.model(), inspected.get(i), seeds[i])
                        .step(guide.recommend(inspected.get(i)))
                        .afterAction());
    return new NetworkSample(inspected, List.of(after));
  }

  /** Returns a sample for each of the first epochs, from {@code size} runs of a policy. */
  static List<NetworkSample> byEpoch(
      SolveRequest request,
      Links links,
      Policy guide,
      int size,
      int epochs,
      SplittableRandom random) {
    int[] seen = links.inspectedStates();
    long[] seeds = random.longs(size).toArray();
    State[][] inspected = new State[epochs][size];
    State[][] after = new State[epochs][size];
    request
        .workers()
        .forEach(
            size,
            run -> {
              SplittableRandom luck = new SplittableRandom(seeds[run]);
              Simulator simulator = Simulator.of(links.model(), request.start(), luck.nextLong());
              for (int epoch = 0; epoch < epochs; epoch++) {
                Step step =
                    simulator.step(
                        request.monitor().cancelled()
                            ? Action.none(links.model().size())
                            : guide.recommend(simulator.state(), epoch));
                long seed = luck.nextLong();
                inspected[epoch][run] =
                    disturbed(step.state(), seen, exploration(links.model()), seed);
                after[epoch][run] =
                    disturbed(step.afterAction(), seen, exploration(links.model()), seed);
              }
            });
    return IntStream.range(0, epochs)
        .mapToObj(epoch -> new NetworkSample(List.of(inspected[epoch]), List.of(after[epoch])))
        .toList();
  }

  private static State disturbed(State state, int[] seen, double chance, long seed) {
    SplittableRandom luck = new SplittableRandom(seed);
    int[] levels = state.toArray();
    Arrays.setAll(
        levels, k -> luck.nextDouble() < chance ? seen[luck.nextInt(seen.length)] : levels[k]);
    return State.of(levels);
  }
}
