package dev.fmdp.solvers.exact.internal.policy;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.exact.internal.graph.Lookahead;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link TablePolicy}'s answers in the states that it leaves out, by a {@link Lookahead}. */
final class SkippedStates {
  /** Under average cost, the most gain that is given up for a cheaper epoch, as a share. */
  private static final double GAIN_RESOLUTION = 1e-8;

  private record Answer(State state, int epoch, Action action) {}

  private final Model model;
  private final int[][] groupOf;
  private final ActionSchedule schedule;

  /** The values of epoch 1. */
  final double[] next;

  /** By table of the schedule, its guide. */
  final List<double[]> guides;

  /** Every simulated run asks about the same start. */
  private volatile @Nullable Answer latest;

  SkippedStates(
      Model model, int[][] groupOf, ActionSchedule schedule, double[] next, List<double[]> guides) {
    this.model = model;
    this.groupOf = groupOf;
    this.schedule = schedule;
    this.next = next;
    this.guides = guides;
  }

  double value(State state) {
    return new Lookahead(model, groupOf, state, 0).leastCost(next);
  }

  Action recommend(State state, int epoch) {
    Answer answer = latest;
    if (answer == null || answer.epoch != epoch || !answer.state.equals(state)) {
      Lookahead lookahead = new Lookahead(model, groupOf, state, epoch);
      int table = schedule.tableOf(epoch);
      boolean last = model.objective().isFinite() && table == guides.size() - 1;
      double[] future = last ? lookahead.finalCosts() : lookahead.future(guide(table));
      answer = new Answer(state, epoch, lookahead.best(future));
      latest = answer;
    }
    return answer.action;
  }

  /**
   * Where the average cost g differs between states, the guide h becomes h + M g, with M so large
   * that g ranks the actions first. The guides of a changing budget's early epochs have it already.
   */
  private double[] guide(int table) {
    double[] guide = guides.get(table);
    double least = Arrays.stream(next).min().orElseThrow();
    double most = Arrays.stream(next).max().orElseThrow();
    if (!model.objective().isAverage() || guides.size() > 1 || least == most) {
      return guide;
    }
    double atStake = Arrays.stream(guide).max().orElseThrow() + model.pricing().dearestEpoch();
    double[] ranked = new double[guide.length];
    Arrays.setAll(ranked, x -> guide[x] + atStake * (next[x] - least) / (GAIN_RESOLUTION * most));
    return ranked;
  }
}
