package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Goes through the states from the worst, and treats every component that money and crews still
 * allow. Within a state, those whose set-up is already paid come first and the rest follow in
 * order; where no set-up is shared, the largest come first, since small ones fill what is left.
 */
public final class WorstFirstPolicy implements TunedRule {
  static final String KEY = "worstFirst";
  private static final String OWN_SETUP = "ownSetupBelow";

  /** One pass over the states finds most of the gain, and a second what the first made possible. */
  private static final int PASSES = 2;

  private final Model model;
  private final Treatments treatments;
  private final int[] order;

  /** By state: 0 to leave it, 1 for its strongest action, 2 for the next, and so on. */
  private final int[] ranks;

  /** This state and better ones are treated only where the set-up is already paid. */
  private final int ownSetupBelow;

  private WorstFirstPolicy(Model model, int[] ranks, int ownSetupBelow) {
    this.model = model;
    this.ranks = ranks;
    this.ownSetupBelow = ownSetupBelow;
    treatments = new Treatments(model);
    boolean inOrder = Ledger.sharesSetups(model);
    order =
        IntStream.range(0, model.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    k -> inOrder ? 0 : -model.components().get(k).costScale()))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Finds the cheapest threshold, and then the best action for one state at a time. */
  public static RuleTuning tune(SolveRequest request) {
    Model model = request.model();
    int states = model.stateCount();
    RuleTuning tuning =
        new RuleTuning(request, WorstFirstPolicy::restore, parameters(upTo(model, 0), states));
    for (int state = 0; state < states; state++) {
      tuning.offer(parameters(upTo(model, state), states));
    }
    for (int pass = 0; pass < PASSES; pass++) {
      for (int state = 0; state < states; state++) {
        for (int rank = 0; rank <= Treatments.count(model, state); rank++) {
          double[] ranks = tuning.leader().get(KEY);
          ranks[state] = rank;
          tuning.offer(tuning.leader().with(KEY, ranks));
        }
      }
      for (int state = 1; state <= states && Ledger.sharesSetups(model); state++) {
        tuning.offer(tuning.leader().with(OWN_SETUP, state));
      }
    }
    return tuning;
  }

  private static double[] upTo(Model model, int threshold) {
    return IntStream.range(0, model.stateCount())
        .mapToDouble(state -> state <= threshold ? Math.min(1, Treatments.count(model, state)) : 0)
        .toArray();
  }

  private static Parameters parameters(double[] ranks, int ownSetupBelow) {
    return Parameters.none().with(KEY, ranks).with(OWN_SETUP, ownSetupBelow);
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static WorstFirstPolicy restore(Model model, Parameters parameters) {
    double[] saved = parameters.get(KEY, model.stateCount());
    int[] ranks = new int[saved.length];
    Arrays.setAll(
        ranks,
        state -> GreedyPolicy.whole("treatment", saved[state], 0, Treatments.count(model, state)));
    return new WorstFirstPolicy(
        model,
        ranks,
        GreedyPolicy.whole(OWN_SETUP, parameters.get(OWN_SETUP, 1)[0], 0, model.stateCount()));
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    Ledger ledger = new Ledger(model, epoch);
    int[] queue = new int[order.length];
    for (int level = 0; level < ranks.length; level++) {
      int count = ranks[level] > 0 ? gather(state, level, queue) : 0;
      // Both ways, so that a run grows at either end.
      for (int i = 1 - count; i < count && Ledger.sharesSetups(model); i++) {
        int k = queue[Math.abs(i)];
        if (!ledger.acts(k) && ledger.addedSetup(k) <= 0) {
          treatments.tryApply(k, state, ranks[level] - 1, ledger);
        }
      }
      for (int i = 0; i < count && level < ownSetupBelow; i++) {
        treatments.tryApply(queue[i], state, ranks[level] - 1, ledger);
      }
    }
    return ledger.action();
  }

  /** Lists the components in a state, and returns their number. */
  private int gather(State state, int level, int[] queue) {
    int count = 0;
    for (int k : order) {
      queue[count] = k;
      count += state.get(k) == level ? 1 : 0;
    }
    return count;
  }

  @Override
  public int stationaryFrom() {
    return model.budget().constantFrom();
  }

  @Override
  public String description() {
    String treated =
        IntStream.range(0, ranks.length)
            .filter(state -> ranks[state] > 0)
            .mapToObj(this::describe)
            .collect(Collectors.joining("; "));
    return treated.isEmpty()
        ? "Treats nothing, as no treatment was found to pay."
        : "Treats the worst first, as far as the limits allow: " + treated + ".";
  }

  private String describe(int state) {
    return model.states().get(state)
        + " with "
        + (ranks[state] == 1 ? "its strongest action" : "action " + ranks[state] + " by strength")
        + (state < ownSetupBelow ? "" : ", but only next to other work");
  }

  @Override
  public Parameters parameters() {
    return parameters(Arrays.stream(ranks).asDoubleStream().toArray(), ownSetupBelow);
  }
}
