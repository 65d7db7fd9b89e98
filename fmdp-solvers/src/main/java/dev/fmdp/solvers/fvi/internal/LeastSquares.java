package dev.fmdp.solvers.fvi.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A weighted least-squares projection, factored once and applied to many targets. */
public final class LeastSquares {
  /** This share of the diagonal keeps Cholesky's pivots positive where columns are collinear. */
  private static final double ROUNDING = 1e-11;

  private final DMatrixRMaj design;
  private final double[] roots;
  private final LinearSolverDense<DMatrixRMaj> normal;

  /**
   * Factors the normal equations. The {@code ridge} pulls towards 0 the coefficients that the rows
   * leave open; it spares the first, which is usually the constant.
   */
  public LeastSquares(double[][] rows, double[] weights, double ridge) {
    design = new DMatrixRMaj(rows);
    roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    CommonOps_DDRM.multRows(roots, design);
    DMatrixRMaj gram = new DMatrixRMaj(design.numCols, design.numCols);
    CommonOps_DDRM.multInner(design, gram);
    for (int i = 0; i < gram.numRows; i++) {
      gram.add(i, i, (i == 0 && gram.get(0, 0) > 0 ? 0 : ridge) + ROUNDING * gram.get(i, i));
    }
    normal = LinearSolverFactory_DDRM.chol(gram.numRows);
    if (!normal.setA(gram)) {
      throw new IllegalStateException("a Gram matrix with a ridge was not positive definite");
    }
  }

  public double[] fit(double[] targets) {
    DMatrixRMaj weighted = new DMatrixRMaj(targets);
    CommonOps_DDRM.multRows(roots, weighted);
    DMatrixRMaj coefficients = new DMatrixRMaj(design.numCols, 1);
    normal.solve(CommonOps_DDRM.multTransA(design, weighted, null), coefficients);
    return coefficients.data;
  }
}
