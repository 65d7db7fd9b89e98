package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.bounds.internal.ascent.Smoothed;
import dev.fmdp.solvers.internal.chain.Sites;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/**
 * A bound whose windows share their weights, so that what is fitted on a sample serves a system of
 * any size. Windows of the same types have the same correction to their components' own values,
 * which varies with each component's cost scale s as a + b s + c |s - mean|.
 *
 * <p>A point holds the coefficients by function, group of windows, covariate and pattern; and then
 * the sample's prices and messages. A start from these saves a sixth of the time on 2,803 road
 * slabs.
 */
final class SharedWeights implements Smoothed {
  /** The covariates of each component. */
  private static final int PER_SITE = 2;

  private final WindowBound sample;
  private final DoubleUnaryOperator scale;
  private final DoubleUnaryOperator extremity;
  private final int perSite;

  /** Where the coefficients start, by function and the types in the window. */
  private final Map<List<Object>, Integer> groups = new HashMap<>();

  private final int coefficients;
  private final double[] base;
  private final double[] point;
  private final double[] gradient;
  private final double[] traffic;
  private final List<Term> terms = new ArrayList<>();

  /** A run of {@code size} weights gains {@code factor} times a run of coefficients. */
  private record Term(int weights, int coefficients, int size, double factor) {}

  /** Corrects {@code base}, a point of the sample's bound. */
  SharedWeights(WindowBound sample, double[] base) {
    this.sample = sample;
    this.base = base;
    double[] scales =
        sample.basis().model().components().stream().mapToDouble(Component::costScale).toArray();
    perSite = Arrays.stream(scales).distinct().count() > 1 ? PER_SITE : 0;
    scale = standardised(scales, s -> s);
    extremity = standardised(scales, s -> Math.abs(scale.applyAsDouble(s)));
    int[] count = {0};
    forEachTerm(
        sample,
        (key, size) -> groups.computeIfAbsent(key, unseen -> (count[0] += size) - size),
        terms::add);
    coefficients = count[0];
    point = new double[base.length];
    gradient = new double[base.length];
    traffic = new double[base.length];
  }

  /** Returns the function moved to a mean of 0 and a variance of 1 over these values. */
  private static DoubleUnaryOperator standardised(double[] values, DoubleUnaryOperator function) {
    double mean = Arrays.stream(values).map(function).average().orElseThrow();
    double deviation =
        Math.sqrt(
            Arrays.stream(values)
                .map(function)
                .map(y -> (y - mean) * (y - mean))
                .average()
                .orElseThrow());
    return x ->
        deviation > 1e-9 * Math.abs(mean) ? (function.applyAsDouble(x) - mean) / deviation : 0;
  }

  /**
   * Returns whether a model's windows fall into few enough groups for a sample of this size to fit
   * them.
   */
  static boolean suits(Model model, int width, int sampleSize) {
    return Math.pow(model.types().size(), width) <= sampleSize / 32.0;
  }

  private void forEachTerm(
      WindowBound bound, BiFunction<List<Object>, Integer, Integer> group, Consumer<Term> visitor) {
    Sites sites = bound.basis().sites();
    for (int function = 0; function < 2 * bound.phases().count(); function++) {
      Slack.Block block = bound.function(function);
      int width = block.shape().width();
      for (int site = 0; site < sites.count(); site++) {
        List<Object> key = new ArrayList<>(List.of(function));
        for (int back = 0; back < width; back++) {
          key.add(Optional.ofNullable(sites.type(site - back)));
        }
        int size = block.shape().size(site);
        int first = group.apply(key, size * (1 + perSite * width));
        for (int covariate = 0; first >= 0 && covariate <= perSite * width; covariate++) {
          visitor.accept(
              new Term(
                  block.first() + block.shape().offset(site),
                  first + covariate * size,
                  size,
                  covariate(sites, site, covariate)));
        }
      }
    }
  }

  private double covariate(Sites sites, int site, int index) {
    if (index == 0) {
      return 1;
    }
    int place = sites.wrap(site - (index - 1) / PER_SITE);
    return sites.component(place) < 0
        ? 0
        : (index % PER_SITE == 1 ? scale : extremity).applyAsDouble(sites.costScale(place));
  }

  /** Returns the point with no correction. */
  double[] start() {
    double[] start = new double[coefficients + base.length - sample.weightCount()];
    System.arraycopy(base, sample.weightCount(), start, coefficients, start.length - coefficients);
    return start;
  }

  /** Adds the correction and the prices to the base point of a bound with the same level. */
  void correct(double[] shared, WindowBound bound, double[] target) {
    forEachTerm(
        bound, (key, size) -> groups.getOrDefault(key, -1), term -> add(term, shared, target));
    System.arraycopy(
        shared,
        coefficients,
        target,
        bound.weightCount(),
        bound.prices().at(bound.phases().acting().size()) - bound.weightCount());
  }

  private static void add(Term term, double[] shared, double[] target) {
    for (int i = 0; i < term.size; i++) {
      target[term.weights + i] += term.factor * shared[term.coefficients + i];
    }
  }

  private double[] expand(double[] shared) {
    System.arraycopy(base, 0, point, 0, sample.weightCount());
    System.arraycopy(
        shared, coefficients, point, sample.weightCount(), shared.length - coefficients);
    terms.forEach(term -> add(term, shared, point));
    return point;
  }

  @Override
  public double proven(double[] shared) {
    return sample.proven(expand(shared));
  }

  @Override
  public double smoothed(
      double[] shared, double temperature, double[] sharedGradient, double[] sharedTraffic) {
    double value = sample.smoothed(expand(shared), temperature, gradient, traffic);
    Arrays.fill(sharedGradient, 0);
    // A covariate can be 0 in all of a group's windows.
    Arrays.fill(sharedTraffic, 1e-9);
    for (Term term : terms) {
      for (int i = 0; i < term.size; i++) {
        sharedGradient[term.coefficients + i] += term.factor * gradient[term.weights + i];
        sharedTraffic[term.coefficients + i] +=
            term.factor * term.factor * traffic[term.weights + i];
      }
    }
    System.arraycopy(
        gradient, sample.weightCount(), sharedGradient, coefficients, shared.length - coefficients);
    System.arraycopy(
        traffic, sample.weightCount(), sharedTraffic, coefficients, shared.length - coefficients);
    return value;
  }
}
