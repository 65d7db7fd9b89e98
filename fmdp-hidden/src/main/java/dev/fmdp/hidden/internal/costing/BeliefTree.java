package dev.fmdp.hidden.internal.costing;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import dev.fmdp.model.Objective;
import dev.fmdp.solvers.internal.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A policy's exact cost, by listing every belief that it can reach, where those are few. */
final class BeliefTree {
  /** The most beliefs to list, over all epochs, times the components. */
  private static final int MOST_ENTRIES = 1_000_000;

  /** The most work on the policy's decisions. */
  private static final double MOST_WORK = 0.5 * Work.PER_SECOND;

  /** An endless future is cut where the rest has this share of the weight. */
  private static final double NEGLIGIBLE = 1e-10;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Branch(int[] findings, double chance) {}

  private BeliefTree() {}

  static OptionalDouble cost(HiddenModel model, BeliefPolicy policy, double workEach) {
    Objective objective = model.model().objective();
    Map<Beliefs, Double> now = Map.of(model.start(), 1.0);
    double total = 0;
    double weight = 1;
    double entries = 0;
    double work = 0;
    for (int epoch = 0; objective.plays(epoch) && weight > NEGLIGIBLE; epoch++) {
      Map<Beliefs, Double> next = new LinkedHashMap<>();
      work += now.size() * workEach;
      if (work > MOST_WORK) {
        return OptionalDouble.empty();
      }
      for (Map.Entry<Beliefs, Double> node : now.entrySet()) {
        Action action = policy.recommend(node.getKey(), epoch);
        model.check(action, epoch);
        total += weight * node.getValue() * model.cost(node.getKey(), action);
        Beliefs predicted = model.predict(node.getKey(), action);
        List<Branch> branches = List.of(new Branch(new int[0], node.getValue()));
        for (int k = 0; k < model.size(); k++) {
          branches = branch(branches, model.choice(k, action.get(k)), predicted, k);
          if (entries + (double) branches.size() * model.size() > MOST_ENTRIES) {
            return OptionalDouble.empty();
          }
        }
        entries += (double) branches.size() * model.size();
        branches.forEach(
            one ->
                next.merge(
                    model.update(node.getKey(), action, one.findings), one.chance, Double::sum));
      }
      now = next;
      weight *= objective.discount();
    }
    return OptionalDouble.of(
        total
            + objective.finalWeight()
                * now.entrySet().stream()
                    .mapToDouble(node -> node.getValue() * model.finalCost(node.getKey()))
                    .sum());
  }

  private static List<Branch> branch(List<Branch> before, Choice choice, Beliefs predicted, int k) {
    List<Branch> after = new ArrayList<>();
    for (int finding : choice.findings()) {
      double chance = choice.observe(predicted.get(k), finding);
      if (chance > 0) {
        before.forEach(
            one -> {
              int[] longer = Arrays.copyOf(one.findings, k + 1);
              longer[k] = finding;
              after.add(new Branch(longer, one.chance * chance));
            });
      }
    }
    return after;
  }
}
