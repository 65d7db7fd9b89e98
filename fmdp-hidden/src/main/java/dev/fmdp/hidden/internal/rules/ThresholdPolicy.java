package dev.fmdp.hidden.internal.rules;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.grid.BeliefGrid;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Inspects each component in turn, and works on those that are likely enough to be in a state or
 * worse. Work comes first, the worst first.
 */
final class ThresholdPolicy implements BeliefPolicy {
  private final HiddenModel model;
  private final int state;
  private final double threshold;
  private final int cycle;

  /** By component, its cheapest inspection or 0. */
  private final int[] inspections;

  /**
   * By component, choice and state: how many states better it leaves the component than doing
   * nothing.
   */
  private final double[][][] lifts;

  private record Job(int component, int choice, double condition) {}

  /** The parameters are the state, the threshold and the cycle, where 0 is no inspections. */
  ThresholdPolicy(HiddenModel model, double[] parameters) {
    this.model = model;
    state = (int) Math.max(0, Math.min(model.model().stateCount() - 1, parameters[0]));
    threshold = parameters[1];
    cycle = (int) parameters[2];
    Map<ComponentType, double[][]> byType = new HashMap<>();
    lifts =
        model.model().components().stream()
            .map(one -> byType.computeIfAbsent(one.type(), this::lifts))
            .toArray(double[][][]::new);
    inspections =
        IntStream.range(0, model.size())
            .map(
                k ->
                    IntStream.range(0, lifts[k].length)
                        .filter(i -> model.choice(k, i).inspects())
                        .boxed()
                        .min(Comparator.comparingDouble(i -> model.choice(k, i).spend()))
                        .orElse(0))
            .toArray();
  }

  private double[][] lifts(ComponentType type) {
    int n = model.model().stateCount();
    Choice none = model.choices(type).get(0);
    return model.choices(type).stream()
        .map(
            choice ->
                IntStream.range(0, n)
                    .mapToDouble(
                        from ->
                            IntStream.range(0, n)
                                .mapToDouble(
                                    to -> to * (choice.chance(from, to) - none.chance(from, to)))
                                .sum())
                    .toArray())
        .toArray(double[][]::new);
  }

  @Override
  public Parameters parameters() {
    return Parameters.none().with("rule", state, threshold, cycle);
  }

  String describe() {
    return (cycle > 0
            ? "It inspects each component "
                + (cycle == 1 ? "in every epoch" : "every " + cycle + " epochs")
                + ", and works"
            : "It works")
        + (threshold > 1
            ? " on none."
            : " where the chance of "
                + Names.quote(model.model().states().get(state))
                + " or worse is at least "
                + threshold
                + ".");
  }

  @Override
  public Action recommend(Beliefs beliefs, int epoch) {
    model.check(beliefs);
    List<Job> jobs = new ArrayList<>();
    for (int k = 0; k < model.size(); k++) {
      if (beliefs.chanceOrWorse(k, state) >= threshold) {
        double[] belief = beliefs.get(k);
        jobs.add(new Job(k, treatment(k, belief), BeliefGrid.mean(belief, level -> level)));
      }
    }
    jobs.sort(Comparator.comparingDouble(Job::condition));
    int[] chosen = new int[model.size()];
    double money = Ledger.opening(model.seen(), epoch);
    int crews = model.model().capacity();
    for (Job job : jobs) {
      double spend = model.spend(job.component, model.choice(job.component, job.choice));
      if (job.choice > 0 && crews > 0 && spend <= money) {
        chosen[job.component] = job.choice;
        money -= spend;
        crews--;
      }
    }
    int looks = model.inspectionCapacity();
    // A visit cost is saved by inspecting all together; otherwise they take turns. Where there is
    // too little for all, a different one goes first each time.
    int stagger = model.model().pricing().visitCost() > 0 ? 0 : 1;
    for (int turn = 0; cycle > 0 && looks > 0 && turn < chosen.length; turn++) {
      int k =
          (int)
              ((turn
                      + (long) (epoch / cycle)
                          * Math.min(chosen.length / 2, model.inspectionCapacity()))
                  % chosen.length);
      if ((epoch + stagger * k) % cycle == 0
          && chosen[k] == 0
          && inspections[k] > 0
          && model.spend(k, model.choice(k, inspections[k])) <= money) {
        chosen[k] = inspections[k];
        money -= model.spend(k, model.choice(k, chosen[k]));
        looks--;
      }
    }
    return Action.of(chosen);
  }

  /**
   * Returns the action that lifts the expected state most for what it spends, or 0 if none lifts
   * it.
   */
  private int treatment(int k, double[] belief) {
    int best = 0;
    double most = 0;
    for (int i = 1; i < lifts[k].length; i++) {
      double[] lift = lifts[k][i];
      double ratio =
          BeliefGrid.mean(belief, level -> lift[level]) / model.spend(k, model.choice(k, i));
      if (ratio > most) {
        most = ratio;
        best = i;
      }
    }
    return best;
  }
}
