package dev.fmdp.hidden.internal.fit;

import dev.fmdp.learning.fit.internal.numerics.Found;
import dev.fmdp.learning.fit.internal.numerics.Laplace;
import dev.fmdp.learning.fit.internal.numerics.ProjectedBfgs;
import dev.fmdp.learning.log.LogEntry;
import dev.fmdp.solvers.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The most probable {@link WearHmm} for some histories, by a quasi-Newton search, with Laplace's
 * approximation to its uncertainty.
 */
public final class HmmFit {
  /** Histories in one piece of parallel work. */
  private static final int PIECE = 256;

  private static final int DRAWS = 1000;

  /**
   * A draw is followed only this far. The log odds of a chance near 0 are too uncertain to follow
   * whole.
   */
  private static final double SHORT_STEP = 1e-4;

  private final WearHmm hmm;
  private final long opened;
  private final double[][] pattern;
  private final Workers workers;

  /** Like histories count once, with their number. */
  private final List<Map.Entry<Stretch, Integer>> counted;

  private final Found found;
  private final double[][] factors;
  private final List<Integer> broken = new ArrayList<>();

  public HmmFit(WearHmm hmm, List<List<LogEntry>> histories, long opened, Workers workers) {
    this.hmm = hmm;
    this.opened = opened;
    this.workers = workers;
    double[] start = hmm.start();
    pattern = hmm.factors(hmm.tables(start));
    Map<Stretch, Integer> counts = new LinkedHashMap<>();
    for (int i = 0; i < histories.size(); i++) {
      HistoryWalk walk = new HistoryWalk(hmm, pattern, histories.get(i), opened);
      walk.stretches.forEach(stretch -> counts.merge(stretch, 1, Integer::sum));
      walk.survived.ifPresent(stretch -> counts.merge(stretch, -1, Integer::sum));
      if (walk.stretches.size() > 1) {
        broken.add(i);
      }
    }
    counted = List.copyOf(counts.entrySet());
    double[] curvature = new double[start.length];
    Arrays.fill(curvature, 1 + Math.sqrt(histories.size()));
    found =
        start.length == 0
            ? new Found(start, true)
            : ProjectedBfgs.minimise(this::loss, start, 0, curvature);
    factors = hmm.factors(tables());
  }

  private double loss(double[] variables, double[] gradient) {
    RealMatrix[] tables = hmm.tables(variables);
    double[][] matrices = hmm.factors(tables);
    int pieces = counted.size() / PIECE + 1;
    double[][][] slopes = new double[pieces][matrices.length][hmm.n * hmm.n];
    double[] logs = new double[pieces];
    workers.forEach(
        pieces,
        piece ->
            counted
                .subList(piece * PIECE, Math.min(counted.size(), (piece + 1) * PIECE))
                .forEach(
                    one ->
                        logs[piece] +=
                            one.getKey().score(hmm.n, matrices, one.getValue(), slopes[piece])));
    double[][] sum = new double[matrices.length][hmm.n * hmm.n];
    for (double[][] part : slopes) {
      for (int factor = 0; factor < sum.length; factor++) {
        for (int i = 0; i < sum[factor].length; i++) {
          sum[factor][i] += part[factor][i];
        }
      }
    }
    return hmm.chain(tables, sum, gradient) - Arrays.stream(logs).sum();
  }

  public boolean converged() {
    return found.converged();
  }

  /** Returns the places of the histories that have an impossible grade. */
  public List<Integer> broken() {
    return broken;
  }

  public RealMatrix[] tables() {
    return hmm.tables(found.point());
  }

  /** Returns each chance's standard error, by the delta method. */
  public RealMatrix[] errors() {
    RealMatrix[] best = tables();
    RealMatrix[] squares =
        Arrays.stream(best).map(table -> table.scalarMultiply(0)).toArray(RealMatrix[]::new);
    double[] mode = found.point();
    if (mode.length == 0) {
      return squares;
    }
    Laplace posterior = new Laplace(this::loss, mode, 0);
    RandomGenerator random = new SplittableRandom(1);
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] far = posterior.drawNormal(random);
      RealMatrix[] near =
          hmm.tables(
              IntStream.range(0, mode.length)
                  .mapToDouble(i -> mode[i] + SHORT_STEP * (far[i] - mode[i]))
                  .toArray());
      for (int table = 0; table < best.length; table++) {
        squares[table] =
            squares[table].add(
                mapped(
                    near[table].subtract(best[table]),
                    change -> Math.pow(change / SHORT_STEP, 2) / DRAWS));
      }
    }
    return Arrays.stream(squares)
        .map(table -> mapped(table, Math::sqrt))
        .toArray(RealMatrix[]::new);
  }

  private static RealMatrix mapped(RealMatrix table, DoubleUnaryOperator function) {
    return MatrixUtils.createRealMatrix(
        Arrays.stream(table.getData())
            .map(row -> Arrays.stream(row).map(function).toArray())
            .toArray(double[][]::new));
  }

  /** Returns the belief in epoch 0 that a whole history leads to. */
  public double[] belief(List<LogEntry> history) {
    List<Stretch> stretches = new HistoryWalk(hmm, pattern, history, opened).stretches;
    Stretch last = stretches.get(stretches.size() - 1);
    return last.forward(hmm.n, factors, new double[last.factors().length])[last.factors().length];
  }
}
