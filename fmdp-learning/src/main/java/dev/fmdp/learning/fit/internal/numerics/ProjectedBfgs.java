package dev.fmdp.learning.fit.internal.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * Minimises a function whose first few variables cannot be negative. Each step is a quasi-Newton
 * (BFGS) step in the variables that are not held at 0, projected onto the bounds and halved until
 * the value falls. Commons Math has no method that uses both a gradient and bounds.
 */
public final class ProjectedBfgs {
  /** A safeguard; a fit takes a few dozen steps. */
  private static final int MAX_STEPS = 400;

  /** It stops when a step promises fewer nats than this, a thousandth of a standard error. */
  private static final double TOLERANCE = 1e-6;

  /** Or when it promises less than rounding leaves of the value. */
  private static final double ROUNDING = 1e-12;

  /** The variables are logarithms, so a longer step would only overshoot. */
  private static final double LONGEST_STEP = 2;

  private static final int MAX_HALVINGS = 20;

  /** If no step lowers the value, it has still converged where it promised fewer nats than this. */
  private static final double NEGLIGIBLE = 1e-3;

  private ProjectedBfgs() {}

  /** Returns the minimiser; {@code curvature} is a rough diagonal of the Hessian. */
  public static Found minimise(Smooth function, double[] start, int bounded, double[] curvature) {
    int size = start.length;
    DMatrixRMaj hessian = CommonOps_DDRM.diag(curvature);
    double[] point = start.clone();
    double[] gradient = new double[size];
    double value = function.at(point, gradient);
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] direction = direction(hessian, point, gradient, bounded);
      double promise = -dot(direction, gradient);
      if (!(promise > TOLERANCE + ROUNDING * Math.abs(value))) {
        return new Found(point, !Double.isNaN(promise));
      }
      double length =
          Math.min(1, LONGEST_STEP / Arrays.stream(direction).map(Math::abs).max().orElseThrow());
      double[] trial = new double[size];
      double[] trialGradient = new double[size];
      double trialValue = value;
      for (int halving = 0; halving < MAX_HALVINGS && !(trialValue < value); halving++) {
        for (int i = 0; i < size; i++) {
          double moved = point[i] + length * direction[i];
          trial[i] = i < bounded ? Math.max(0, moved) : moved;
        }
        trialValue = function.at(trial, trialGradient);
        length /= 2;
      }
      if (!(trialValue < value)) {
        return new Found(point, promise < NEGLIGIBLE);
      }
      update(hessian, difference(trial, point), difference(trialGradient, gradient));
      point = trial;
      gradient = trialGradient;
      value = trialValue;
    }
    return new Found(point, false);
  }

  /** A variable at 0 is held there if the gradient, or then the step, would take it below. */
  private static double[] direction(
      DMatrixRMaj hessian, double[] point, double[] gradient, int bounded) {
    int[] free =
        IntStream.range(0, point.length)
            .filter(i -> i >= bounded || point[i] > 0 || gradient[i] < 0)
            .toArray();
    while (true) {
      double[] direction = new double[point.length];
      if (free.length > 0) {
        DMatrixRMaj block =
            CommonOps_DDRM.extract(hessian, free, free.length, free, free.length, null);
        DMatrixRMaj descent = column(Arrays.stream(free).mapToDouble(i -> -gradient[i]).toArray());
        DMatrixRMaj step = new DMatrixRMaj(free.length, 1);
        CommonOps_DDRM.solve(block, descent, step);
        for (int i = 0; i < free.length; i++) {
          direction[free[i]] = step.get(i);
        }
      }
      int[] moving =
          Arrays.stream(free)
              .filter(i -> i >= bounded || point[i] > 0 || direction[i] >= 0)
              .toArray();
      if (moving.length == free.length) {
        return direction;
      }
      free = moving;
    }
  }

  /** B += y y' / y's - B s s' B / s'B s, unless the function curves the wrong way along s. */
  private static void update(DMatrixRMaj hessian, DMatrixRMaj step, DMatrixRMaj change) {
    DMatrixRMaj predicted = CommonOps_DDRM.mult(hessian, step, null);
    double curvature = CommonOps_DDRM.dot(step, change);
    if (curvature > 0) {
      VectorVectorMult_DDRM.addOuterProd(1 / curvature, change, change, hessian);
      VectorVectorMult_DDRM.addOuterProd(
          -1 / CommonOps_DDRM.dot(step, predicted), predicted, predicted, hessian);
    }
  }

  private static DMatrixRMaj difference(double[] one, double[] other) {
    return CommonOps_DDRM.subtract(column(one), column(other), (DMatrixRMaj) null);
  }

  private static double dot(double[] one, double[] other) {
    return CommonOps_DDRM.dot(column(one), column(other));
  }

  static DMatrixRMaj column(double[] values) {
    return DMatrixRMaj.wrap(values.length, 1, values);
  }
}
