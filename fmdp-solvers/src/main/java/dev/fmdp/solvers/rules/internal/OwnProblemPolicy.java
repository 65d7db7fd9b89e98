package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.component.BestNeighbours;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.knapsack.Candidates;
import dev.fmdp.solvers.internal.knapsack.IncrementalAnalysis;
import dev.fmdp.solvers.internal.knapsack.Knapsack;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Does for each component what would be best if it stood alone. Where crews are short, those with
 * the most to gain go first, and under a budget those with the most to gain for the money.
 */
final class OwnProblemPolicy implements Policy {
  static final String KEY = "ownProblem";

  /** Cost scales within 9% of each other share a problem, so that few need solving. */
  private static final double SCALES_PER_DOUBLING = 8;

  private static final int MOST_SWEEPS = 2000;

  private final Model model;

  /** By component, state and option: what it saves over doing nothing, net of its own set-up. */
  private final List<double[][]> gains;

  OwnProblemPolicy(Model model) {
    this.model = model;
    gains =
        BestNeighbours.byComponent(
            model,
            this::roundedScale,
            (mdp, k) -> {
              double[] costs =
                  mdp.costs(
                      roundedScale(k),
                      model.pricing().setup(k, false),
                      state -> Standalone.failureShare(model, state));
              double[] values = mdp.relativeValues(costs, model.discount(), MOST_SWEEPS);
              return IntStream.range(0, mdp.states())
                  .mapToObj(state -> mdp.gains(state, costs, model.discount(), values))
                  .toArray(double[][]::new);
            });
  }

  private double roundedScale(int component) {
    double step = Math.log(2) / SCALES_PER_DOUBLING;
    return Math.exp(
        step * Math.rint(Math.log(model.components().get(component).costScale()) / step));
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    Candidates candidates = new Candidates(model.size());
    for (int k = 0; k < model.size(); k++) {
      double[] own = gains.get(k)[state.get(k)];
      int best = 0;
      for (int option = 1; option < own.length; option++) {
        best = own[option] > own[best] ? option : best;
      }
      if (best > 0) {
        candidates.add(
            best,
            own[best] + model.pricing().setup(k, false),
            model.pricing().optionSpend(k, state.get(k), best));
      }
      candidates.endComponent();
    }
    // Only the greedy method counts set-ups that neighbours share.
    return Limit.isBudgeted(model)
        ? new IncrementalAnalysis(new Ledger(model, epoch), candidates)
            .run(new IncrementalAnalysis.Ranking(0, 0, 0))
            .ledger()
            .action()
        : Knapsack.best(model, epoch, candidates);
  }

  @Override
  public int stationaryFrom() {
    return model.budget().constantFrom();
  }

  @Override
  public Parameters parameters() {
    return Parameters.none().with(KEY, 1);
  }
}
