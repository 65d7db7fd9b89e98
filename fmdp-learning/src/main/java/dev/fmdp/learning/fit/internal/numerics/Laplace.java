package dev.fmdp.learning.fit.internal.numerics;

import static dev.fmdp.learning.fit.internal.numerics.ProjectedBfgs.column;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * Laplace's approximation to a posterior: the normal distribution with the same slope and curvature
 * at the mode, cut off where one of the first few variables is negative. The other variables are
 * the logarithms of rates. Immutable.
 */
public final class Laplace {
  /** The step of the finite differences of the gradient. */
  private static final double STEP = 1e-5;

  /** What is first added to the diagonal of a Hessian that is not positive definite. */
  private static final double RIDGE = 1e-3;

  /** Enough for the chance of no negative variable to a fraction of a nat. */
  private static final int SAMPLES = 400;

  /** Gibbs sweeps from the mode to a draw. */
  private static final int SWEEPS = 30;

  private final double[] mode;
  private final int bounded;
  private final double[] mean;

  /** The lower Cholesky factor of the covariance. */
  private final DMatrixRMaj root;

  /** The inverse covariance of the bounded variables alone. */
  private final DMatrixRMaj precision;

  private final double logIntegral;

  /** {@code loss} is the negative logarithm of likelihood times prior, and is least at the mode. */
  public Laplace(Smooth loss, double[] mode, int bounded) {
    this.mode = mode.clone();
    this.bounded = bounded;
    double[] gradient = new double[mode.length];
    double least = loss.at(mode, gradient);
    DMatrixRMaj covariance = new DMatrixRMaj(mode.length, mode.length);
    CommonOps_DDRM.invertSPD(hessian(loss, mode, gradient), covariance);
    root = cholesky(covariance);
    // The slope is not 0 in a variable that rests on its bound, so the normal's mean is beyond it.
    DMatrixRMaj shift = CommonOps_DDRM.mult(covariance, column(gradient), null);
    mean = CommonOps_DDRM.subtract(column(mode), shift, (DMatrixRMaj) null).getData();
    precision = new DMatrixRMaj(bounded, bounded);
    if (bounded > 0) {
      CommonOps_DDRM.invert(CommonOps_DDRM.extract(covariance, 0, bounded, 0, bounded), precision);
    }
    double log = -least + CommonOps_DDRM.dot(shift, column(gradient)) / 2;
    for (int i = 0; i < mode.length; i++) {
      log += Math.log(Math.sqrt(2 * Math.PI) * root.get(i, i));
    }
    logIntegral = log + logChanceWithinBounds();
  }

  private static DMatrixRMaj hessian(Smooth loss, double[] mode, double[] gradient) {
    int size = mode.length;
    DMatrixRMaj hessian = new DMatrixRMaj(size, size);
    double[] moved = new double[size];
    for (int i = 0; i < size; i++) {
      double[] point = mode.clone();
      point[i] += STEP;
      loss.at(point, moved);
      for (int j = 0; j < size; j++) {
        double half = (moved[j] - gradient[j]) / STEP / 2;
        hessian.add(i, j, half);
        hessian.add(j, i, half);
      }
    }
    for (double ridge = RIDGE;
        Double.isFinite(ridge) && !DecompositionFactory_DDRM.chol(true).decompose(hessian.copy());
        ridge *= 2) {
      CommonOps_DDRM.addEquals(hessian, ridge, CommonOps_DDRM.identity(size));
    }
    return hessian;
  }

  private static DMatrixRMaj cholesky(DMatrixRMaj matrix) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(true);
    if (!cholesky.decompose(matrix.copy())) {
      throw new IllegalStateException("the fit's covariance is not positive definite");
    }
    return cholesky.getT(null);
  }

  /** Returns the logarithm of the marginal likelihood. */
  public double logIntegral() {
    return logIntegral;
  }

  /**
   * The GHK simulator: draw each variable within its bound, given those before it, and average the
   * product of the chances that it would have been.
   */
  private double logChanceWithinBounds() {
    RandomGenerator random = new SplittableRandom(1);
    double[] logs = new double[SAMPLES];
    double[] normals = new double[bounded];
    for (int sample = 0; sample < SAMPLES; sample++) {
      for (int i = 0; i < bounded; i++) {
        double limit = -(mean[i] + combined(i, normals, 0, i)) / root.get(i, i);
        logs[sample] += NormalTail.logChance(limit);
        normals[i] = NormalTail.draw(limit, random);
      }
    }
    return logMeanExp(logs);
  }

  /** Returns the logarithm of the mean of numbers that are given as logarithms. */
  public static double logMeanExp(double[] logs) {
    double top = Arrays.stream(logs).max().orElseThrow();
    return top + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum() / logs.length);
  }

  private double combined(int row, double[] normals, int from, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += root.get(row, j) * normals[j];
    }
    return sum;
  }

  /** Draws the bounded variables, by Gibbs sampling. */
  public double[] drawBounded(RandomGenerator random) {
    double[] point = Arrays.copyOf(mode, bounded);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < bounded; i++) {
        double centre = mean[i];
        for (int j = 0; j < bounded; j++) {
          centre -= j == i ? 0 : precision.get(i, j) * (point[j] - mean[j]) / precision.get(i, i);
        }
        double spread = 1 / Math.sqrt(precision.get(i, i));
        point[i] = Math.max(0, centre + spread * NormalTail.draw(-centre / spread, random));
      }
    }
    return point;
  }

  /** Draws from the normal distribution itself, where no variable is bounded or a rate. */
  public double[] drawNormal(RandomGenerator random) {
    double[] normals = DoubleStream.generate(random::nextGaussian).limit(mode.length).toArray();
    return IntStream.range(0, mode.length)
        .mapToDouble(i -> mean[i] + combined(i, normals, 0, i + 1))
        .toArray();
  }

  /** Draws all the variables. */
  public double[] draw(RandomGenerator random) {
    double[] point = Arrays.copyOf(drawBounded(random), mode.length);
    double[] normals = new double[mode.length];
    for (int i = 0; i < bounded; i++) {
      normals[i] = (point[i] - mean[i] - combined(i, normals, 0, i)) / root.get(i, i);
    }
    for (int i = bounded; i < point.length; i++) {
      normals[i] = random.nextGaussian();
      double variance = 0;
      for (int j = bounded; j <= i; j++) {
        variance += root.get(i, j) * root.get(i, j);
      }
      point[i] =
          mean[i]
              + combined(i, normals, 0, bounded)
              + skewed(combined(i, normals, bounded, i + 1), variance);
    }
    return point;
  }

  /**
   * A rate seen k times has a gamma posterior, whose logarithm has the curvature k. A log-normal
   * would make a rate that was never seen far too likely to be large, so this returns the same
   * quantile of that gamma's logarithm in place of a normal error.
   */
  private static double skewed(double error, double variance) {
    double quantile = NormalTail.chance(-error / Math.sqrt(variance));
    return Math.log(
        new GammaDistribution(null, 1 / variance, variance).inverseCumulativeProbability(quantile));
  }
}
