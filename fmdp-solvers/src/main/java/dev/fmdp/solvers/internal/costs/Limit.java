package dev.fmdp.solvers.internal.costs;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Something of which an epoch may use only so much: crews, or money. A Lagrangian relaxation prices
 * it in place of keeping it.
 *
 * @param perAction what each action uses
 * @param perSpend what each unit of spend uses, set-ups included
 * @param amount the most that may be used, by epoch
 */
public record Limit(String name, double perAction, double perSpend, IntToDoubleFunction amount) {
  /** A decision under a budget, or at risk of a system failure, takes about this many searches. */
  private static final int PRICED_SEARCHES = 4;

  /** Returns the limits that can bind, the crews first. With no crews, nothing needs a price. */
  public static List<Limit> of(Model model) {
    List<Limit> limits = new ArrayList<>();
    if (model.capacity() > 0 && model.capacity() < model.size()) {
      limits.add(new Limit("capacity", 1, 0, epoch -> model.capacity()));
    }
    if (model.capacity() > 0 && isBudgeted(model)) {
      limits.add(new Limit("money", 0, 1, epoch -> forWork(model, model.budget().limit(epoch))));
    }
    return limits;
  }

  /** Returns the model with any number of crews, and no budget. */
  public static Model removedFrom(Model model) {
    return model.toBuilder().terms(model.terms().withoutCapacity().withoutBudget()).build();
  }

  public static boolean isBudgeted(Model model) {
    return model.budget().isLimited();
  }

  /** Returns what this much money leaves for work, since an epoch with any pays the visit first. */
  public static double forWork(Model model, double money) {
    return Math.max(0, money - model.pricing().visitCost());
  }

  public double use(double actions, double spend) {
    return perAction * actions + perSpend * spend;
  }

  /** Returns this limit, measured in actions that each spend {@code typical}. */
  public Limit inActions(double typical) {
    double unit = use(1, typical) > 0 ? use(1, typical) : 1;
    return new Limit(
        name, perAction / unit, perSpend / unit, epoch -> amount.applyAsDouble(epoch) / unit);
  }

  /** Returns the mean spend of an action with its set-up, over the components and their actions. */
  public static double typicalSpend(Model model) {
    Map<ComponentType, Double> means = new HashMap<>();
    double sum = 0;
    for (Component each : model.components()) {
      sum +=
          each.costScale()
              * means.computeIfAbsent(
                  each.type(),
                  type ->
                      type.options().stream()
                          .filter(Option::acts)
                          .mapToDouble(Option::spend)
                          .average()
                          .orElse(0));
    }
    return model.pricing().setup(0, false) + sum / model.size();
  }

  /** Returns about how many components the limits let act in an epoch, and at least 1. */
  public static double jobs(Model model) {
    double paidFor = model.budget().largest() / typicalSpend(model);
    return Math.max(1, paidFor < model.capacity() ? paidFor : model.capacity());
  }

  /** Returns how many components are worn in a state, and could be worked on. */
  public static long waiting(Model model, State state) {
    return IntStream.range(0, model.size())
        .filter(
            k -> state.get(k) < model.stateCount() - 1 && model.options(k, state.get(k)).size() > 1)
        .count();
  }

  /** Returns the searches for an action that one decision takes, as each price needs its own. */
  public static int searchesPerDecision(Model model) {
    return (isBudgeted(model) ? PRICED_SEARCHES : 1)
        * (model.terms().systemFailure().isPresent() ? PRICED_SEARCHES : 1);
  }
}
