package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.single.BestNeighbours;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Does for each component what would be best if it stood alone. Where crews are short, those with
 * the most to gain go first, and under a budget those with the most to gain for the money.
 */
final class OwnProblemPolicy implements Policy {
  static final String KEY = "ownProblem";

  /** Cost scales within 9% of each other share a problem, so that few need solving. */
  private static final double SCALES_PER_DOUBLING = 8;

  private record Kind(BestNeighbours alone, double costScale) {}

  private final Model model;
  private final OwnProblem[] problems;

  OwnProblemPolicy(Model model) {
    this.model = model;
    Map<Kind, OwnProblem> solved = new HashMap<>();
    problems =
        IntStream.range(0, model.size())
            .mapToObj(
                k ->
                    new Kind(
                        BestNeighbours.of(model, k),
                        rounded(model.components().get(k).costScale())))
            .map(
                kind ->
                    solved.computeIfAbsent(
                        kind, key -> new OwnProblem(model, key.alone(), key.costScale())))
            .toArray(OwnProblem[]::new);
  }

  private static double rounded(double scale) {
    double step = Math.log(2) / SCALES_PER_DOUBLING;
    return Math.exp(step * Math.rint(Math.log(scale) / step));
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    return model.budget().isLimited() ? withinBudget(state, epoch) : withinCapacity(state);
  }

  @Override
  public int stationaryFrom() {
    return model.budget().constantFrom();
  }

  private Action withinBudget(State state, int epoch) {
    Candidates candidates = new Candidates(model.size());
    for (int k = 0; k < model.size(); k++) {
      int option = problems[k].option(state.get(k));
      if (option > 0) {
        candidates.add(
            option,
            problems[k].gain(state.get(k)) + model.setupCost(),
            model.pricing().optionSpend(k, state.get(k), option));
      }
      candidates.endComponent();
    }
    return new IncrementalAnalysis(new Ledger(model, epoch), candidates)
        .run(new IncrementalAnalysis.Ranking(0, 0, 0))
        .ledger()
        .action();
  }

  private Action withinCapacity(State state) {
    int[] options = new int[model.size()];
    double[] gains = new double[model.size()];
    int wanting = 0;
    for (int k = 0; k < options.length; k++) {
      options[k] = problems[k].option(state.get(k));
      if (options[k] > 0) {
        gains[wanting++] = problems[k].gain(state.get(k));
      }
    }
    int surplus = wanting - model.capacity();
    if (surplus > 0) {
      Arrays.sort(gains, 0, wanting);
      double cut = gains[surplus - 1];
      long tiesToDrop = Arrays.stream(gains, 0, surplus).filter(gain -> gain == cut).count();
      for (int k = options.length - 1; k >= 0; k--) {
        double gain = problems[k].gain(state.get(k));
        if (options[k] > 0 && (gain < cut || (gain == cut && tiesToDrop-- > 0))) {
          options[k] = 0;
        }
      }
    }
    return Action.of(options);
  }

  @Override
  public Parameters parameters() {
    return Parameters.none().with(KEY, 1);
  }
}
