package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.window.Interactions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Which windows share their coefficients, so that a fit stays small on a system of any size.
 *
 * <p>It takes the first of these that needs few enough coefficients: only windows that are
 * interchangeable share; those over the same types; those that start with the same type; all. In
 * the last three, a coefficient varies linearly with the <em>stake</em> of each component in the
 * window, which is how much its wear costs when it stands alone.
 */
final class Sharing {
  /** Least squares takes 12 states for each and is cubic in them: this many take about a second. */
  static final int MOST_COEFFICIENTS = 420;

  /** Stakes that differ by less than this share are equal. */
  private static final double ROUNDING = 1e-9;

  private final int terms;
  private final int[] group;

  /** For each window: 1, and the stakes that its coefficients vary with. */
  private final double[][] covariates;

  private Sharing(int terms, int[] group, double[][] covariates) {
    this.terms = terms;
    this.group = group;
    this.covariates = covariates;
  }

  static Sharing of(Model model, int width) {
    int terms = new Interactions(model.stateCount(), width).count();
    double[][] constant = new double[model.size()][];
    Arrays.fill(constant, new double[] {1});
    Sharing own = new Sharing(terms, interchangeable(model, width), constant);
    if (own.coefficients() < MOST_COEFFICIENTS) {
      return own;
    }
    double[][] stakes = stakes(model, width);
    List<IntFunction<Object>> keys = List.of(k -> typesIn(model, k, width), model::type);
    return keys.stream()
        .map(key -> new Sharing(terms, groups(model, key), stakes))
        .filter(sharing -> sharing.coefficients() < MOST_COEFFICIENTS)
        .findFirst()
        .orElseGet(() -> new Sharing(terms, new int[model.size()], stakes));
  }

  /** Groups the windows whose true values are the same by symmetry. */
  private static int[] interchangeable(Model model, int width) {
    if (width == 1 && !ModelCosts.tiesNeighbours(model)) {
      return groups(model, k -> List.of(model.type(k), model.components().get(k).costScale()));
    }
    return Sites.turnsIntoItself(model) ? new int[model.size()] : groups(model, k -> k);
  }

  /** A place past an end is always best and adds no term, so the first type stands in for it. */
  private static Object typesIn(Model model, int window, int width) {
    return IntStream.range(0, width)
        .map(i -> model.neighbour(window, i))
        .mapToObj(other -> model.type(other < 0 ? window : other))
        .toList();
  }

  private static int[] groups(Model model, IntFunction<Object> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    return IntStream.range(0, model.size())
        .map(k -> numbers.computeIfAbsent(key.apply(k), unseen -> numbers.size()))
        .toArray();
  }

  /** Returns each window's covariates, with the stakes centred and scaled to within 1 of 0. */
  private static double[][] stakes(Model model, int width) {
    double[] stakes =
        Arrays.stream(Standalone.values(model))
            .mapToDouble(values -> Arrays.stream(values).sum())
            .toArray();
    double mean = Arrays.stream(stakes).average().orElseThrow();
    double spread = Arrays.stream(stakes).map(stake -> Math.abs(stake - mean)).max().orElseThrow();
    int varying = spread <= ROUNDING * Math.abs(mean) ? 0 : width;
    double[][] covariates = new double[model.size()][1 + varying];
    for (int k = 0; k < covariates.length; k++) {
      covariates[k][0] = 1;
      for (int i = 0; i < varying; i++) {
        int other = model.neighbour(k, i);
        covariates[k][1 + i] = other < 0 ? 0 : (stakes[other] - mean) / spread;
      }
    }
    return covariates;
  }

  int coefficients() {
    return (Arrays.stream(group).max().orElseThrow() + 1) * terms * covariates[0].length;
  }

  /** Returns what a window's coefficients are multiplied by. Do not change the array. */
  double[] covariates(int window) {
    return covariates[window];
  }

  /** Returns where a term's coefficients start, one for each covariate. */
  int index(int window, int term) {
    return (group[window] * terms + term) * covariates[window].length;
  }
}
