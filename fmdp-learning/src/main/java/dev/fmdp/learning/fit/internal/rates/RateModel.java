package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.fit.internal.numerics.Found;
import dev.fmdp.learning.fit.internal.numerics.ProjectedBfgs;
import dev.fmdp.learning.fit.internal.numerics.Smooth;
import dev.fmdp.learning.fit.internal.rates.PairCounts.Cell;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The likelihood and prior of one type's rates at one radius. A point has the coefficients of the
 * {@link Covariates}, and then the logarithm of the rate of each jump.
 *
 * <p>The rates have a weak gamma prior, worth less than one pair of visits from each state, so that
 * a jump that is never seen has a small rate and a state that is never seen has some. Each effect's
 * coefficient has a half-normal prior, and each control's a normal one.
 */
final class RateModel {
  /** The prior's time in each state, in mean durations of a pair. */
  private static final double PRIOR_TIME = 0.5;

  /**
   * The prior variances of one distance's coefficients add up to this: factors of up to 10 or so.
   */
  private static final double PRIOR_VARIANCE = 2;

  /** A control may well halve or double the rates. */
  private static final double CONTROL_VARIANCE = 1;

  /** With more states, only the jumps of one state and those that a pair shows are allowed. */
  private static final int MOST_STATES_FOR_ALL_JUMPS = 12;

  /** The chance given to a pair that the outcomes, as so far estimated, cannot explain. */
  private static final double LEAST_CHANCE = 1e-30;

  private record Jump(int from, int to) {}

  final PairCounts pairs;
  private final int coefficients;
  private final boolean byEpoch;
  private final double[][] idle;
  private final List<Jump> jumps = new ArrayList<>();
  private final double meanDuration;

  /** By jump, the pairs that went from its start to its end. */
  private final double[] seen;

  /** {@code pairs} have only the covariates to be fitted: see {@link PairCounts#keeping}. */
  RateModel(PairCounts pairs, boolean regular) {
    this.pairs = pairs;
    coefficients = pairs.effects + pairs.controls();
    meanDuration = pairs.meanDuration();
    idle =
        pairs.options.stream()
            .filter(option -> !option.acts())
            .map(Option::outcome)
            .toArray(double[][]::new);
    // A none that changes the state does so once an epoch, which continuous time cannot follow.
    byEpoch = regular || IntStream.range(0, idle.length).anyMatch(state -> idle[state][state] < 1);
    double[][] moves = new double[idle.length][idle.length];
    for (Cell cell : pairs.cells) {
      Option option = pairs.options.get(cell.key.option());
      if (!option.acts()) {
        moves[option.state()][cell.key.next()] += cell.count;
      }
    }
    for (int from = 0; from < idle.length; from++) {
      for (int to = 0; to < idle.length; to++) {
        if (isAllowed(from, to, moves[from][to] > 0)) {
          jumps.add(new Jump(from, to));
        }
      }
    }
    seen = jumps.stream().mapToDouble(jump -> moves[jump.from][jump.to]).toArray();
  }

  /** An improvement is a jump only where a pair shows it and {@code none} does not explain it. */
  private boolean isAllowed(int from, int to, boolean shown) {
    if (to > from) {
      return shown && Arrays.stream(idle[from], to, idle.length).sum() == 0;
    }
    return to < from && (shown || to == from - 1 || idle.length <= MOST_STATES_FOR_ALL_JUMPS);
  }

  private static double priorCount(Jump jump) {
    return 1.0 / (Math.max(jump.from, jump.to) + 1);
  }

  /** Returns a point with no effect of neighbours, and each jump's count over the time at risk. */
  double[] crudePoint() {
    double[] time = new double[idle.length];
    pairs.cells.forEach(
        cell -> time[pairs.options.get(cell.key.option()).state()] += cell.totalDuration);
    double[] point = new double[coefficients + jumps.size()];
    for (int i = 0; i < jumps.size(); i++) {
      Jump jump = jumps.get(i);
      point[coefficients + i] =
          Math.log((seen[i] + priorCount(jump)) / (time[jump.from] + PRIOR_TIME * meanDuration));
    }
    return point;
  }

  /** Returns the point at this radius that is the same as one at a smaller radius. */
  double[] widened(double[] narrow) {
    double[] point = new double[coefficients + jumps.size()];
    int shared = pairs.controls() + jumps.size();
    int kept = narrow.length - shared;
    System.arraycopy(narrow, 0, point, 0, kept);
    System.arraycopy(narrow, kept, point, pairs.effects, shared);
    return point;
  }

  WearChain chain(double[] point) {
    double[][] rates = new double[idle.length][idle.length];
    for (int i = 0; i < jumps.size(); i++) {
      rates[jumps.get(i).from][jumps.get(i).to] = Math.exp(point[coefficients + i]);
    }
    return byEpoch ? new EpochChain(rates, idle) : new ContinuousChain(rates);
  }

  static double factor(double[] covariates, double[] point) {
    return Math.exp(EpochChain.dot(covariates, point));
  }

  /** Returns the factor of each pattern of neighbours. */
  double[] factors(double[] point) {
    return pairs.covariates.stream().mapToDouble(covariates -> factor(covariates, point)).toArray();
  }

  /** Returns the negative log likelihood of the pairs, given the outcome of each option. */
  Smooth misfit(double[][] outcomes, ToDoubleFunction<Cell> weight) {
    return (point, gradient) -> {
      WearChain chain = chain(point);
      double[] factors = factors(point);
      double[] byFactor = new double[factors.length];
      double loss = 0;
      for (Cell cell : pairs.cells) {
        double count = weight.applyAsDouble(cell);
        if (count > 0) {
          int pattern = cell.key.neighbours();
          double chance =
              LEAST_CHANCE
                  + chain.chance(
                      outcomes[cell.key.option()],
                      cell.key.next(),
                      factors[pattern],
                      cell.duration());
          loss -= count * Math.log(chance);
          byFactor[pattern] += chance > LEAST_CHANCE ? chain.differentiate(-count / chance) : 0;
        }
      }
      Arrays.fill(gradient, 0);
      for (int pattern = 0; pattern < factors.length; pattern++) {
        for (int i = 0; i < coefficients; i++) {
          gradient[i] += byFactor[pattern] * pairs.covariates.get(pattern)[i];
        }
      }
      double[][] slopes = chain.slopes();
      for (int i = 0; i < jumps.size(); i++) {
        gradient[coefficients + i] =
            slopes[jumps.get(i).from][jumps.get(i).to] * Math.exp(point[coefficients + i]);
      }
      return loss;
    };
  }

  /**
   * Returns the misfit less the log prior. Its constant is right up to a term that all fits share.
   */
  Smooth loss(double[][] outcomes, ToDoubleFunction<Cell> weight) {
    Smooth misfit = misfit(outcomes, weight);
    return (point, gradient) -> {
      double loss = misfit.at(point, gradient);
      for (int i = 0; i < coefficients; i++) {
        double variance = priorVariance(i);
        loss += point[i] * point[i] / (2 * variance) + Math.log(Math.PI * variance / 2) / 2;
        gradient[i] += point[i] / variance;
      }
      for (int i = coefficients; i < point.length; i++) {
        double count = priorCount(jumps.get(i - coefficients));
        double expected = PRIOR_TIME * meanDuration * Math.exp(point[i]);
        loss += expected - count * point[i];
        gradient[i] += expected - count;
      }
      return loss;
    };
  }

  private double priorVariance(int coefficient) {
    return coefficient < pairs.effects
        ? PRIOR_VARIANCE / Math.min(pairs.effects, pairs.covariateCount(1))
        : CONTROL_VARIANCE;
  }

  /** Returns the point of least loss. */
  Found mode(double[][] outcomes, ToDoubleFunction<Cell> weight, double[] start) {
    // The curvature if every jump were seen, as in Poisson regression.
    double[] curvature = new double[start.length];
    Arrays.setAll(curvature, i -> i < coefficients ? 1 / priorVariance(i) : 0);
    for (Cell cell : pairs.cells) {
      double[] covariates = pairs.covariates.get(cell.key.neighbours());
      double moved = cell.count * (1 - outcomes[cell.key.option()][cell.key.next()]);
      for (int i = 0; i < coefficients; i++) {
        curvature[i] += moved * covariates[i] * covariates[i];
      }
    }
    for (int i = 0; i < jumps.size(); i++) {
      curvature[coefficients + i] = seen[i] + priorCount(jumps.get(i));
    }
    return ProjectedBfgs.minimise(loss(outcomes, weight), start, pairs.effects, curvature);
  }
}
