package dev.fmdp.hidden.internal.fit;

import dev.fmdp.learning.fit.internal.numerics.Laplace;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Inspection;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * One type's hidden Markov model, as the matrices that a {@link Stretch} is a product of. Some rows
 * of its wear, its errors and its first distribution are free, each as a softmax of a few
 * variables.
 */
public final class WearHmm {
  /**
   * Weak Dirichlet priors, as counts: for staying or a true report, for one state off, and for
   * further.
   */
  private static final double[] WEAR_PRIOR = {2, 0.25, 0.02};

  private static final double[] REPORT_PRIOR = {4, 0.5, 0.05};

  /** The tables, in the order of {@link #tables}. */
  public static final int WEAR = 0;

  public static final int SHOWS = 1;
  static final int FIRST = 2;

  /**
   * A row that is fitted: its table, its place there, the states that it may reach, and their prior
   * counts.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Row(int table, int state, int[] support, double[] prior) {}

  final int n;
  final boolean[] evident;
  final List<String> actions;
  private final List<RealMatrix> outcomes;
  private final RealMatrix quiet;
  private final RealMatrix[] given;
  private final List<Row> rows = new ArrayList<>();

  /**
   * Takes the type with its known wear, or with any if that is to be fitted. Grades come from its
   * first inspection.
   */
  public WearHmm(ComponentType type, int n, boolean fitsWear, boolean fitsErrors) {
    this.n = n;
    evident = new boolean[n];
    IntStream.range(0, n)
        .forEach(
            state ->
                evident[state] =
                    type.visibility().map(hidden -> hidden.evident().contains(state)).orElse(true));
    actions = type.options().stream().map(Option::action).distinct().toList();
    outcomes =
        actions.stream()
            .map(action -> matrix((from, to) -> done(type, action, from).probability(to)))
            .toList();
    quiet = matrix((from, to) -> from.equals(to) && !evident[to] ? 1 : 0);
    Optional<Inspection> inspection =
        type.visibility().flatMap(hidden -> hidden.inspections().stream().findFirst());
    given =
        new RealMatrix[] {
          matrix(
              (from, to) ->
                  !fitsWear && type.degradation().covers(from)
                      ? type.degradation().probability(from, to)
                      : from.equals(to) ? 1 : 0),
          matrix(
              (state, reported) ->
                  inspection
                      .map(one -> one.chance(state, reported))
                      .orElse(state.equals(reported) ? 1.0 : 0)),
          MatrixUtils.createRealMatrix(1, n)
        };
    int[] hidden = IntStream.range(0, n).filter(state -> !evident[state]).toArray();
    for (int state = 0; state < n; state++) {
      if (fitsWear && state > 0) {
        free(WEAR, state, IntStream.rangeClosed(0, state).toArray(), WEAR_PRIOR);
      }
      if (fitsErrors && !evident[state]) {
        free(SHOWS, state, hidden, REPORT_PRIOR);
      }
    }
    free(FIRST, 0, hidden.length > 0 ? hidden : IntStream.range(0, n).toArray(), 1);
  }

  /**
   * Work in a log was done, so in a state that does not list it, it does what it does in the
   * nearest worse one that does.
   */
  private static Option done(ComponentType type, String action, int state) {
    return IntStream.iterate(state, worse -> worse >= 0, worse -> worse - 1)
        .boxed()
        .flatMap(worse -> type.options(worse).stream())
        .filter(option -> option.action().equals(action))
        .findFirst()
        .orElse(type.options(state).get(0));
  }

  private void free(int table, int state, int[] support, double... prior) {
    rows.add(
        new Row(
            table,
            state,
            support,
            Arrays.stream(support)
                .mapToDouble(to -> prior[Math.min(prior.length - 1, Math.abs(to - state))])
                .toArray()));
  }

  private RealMatrix matrix(ToDoubleBiFunction<Integer, Integer> entry) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, n)
            .mapToObj(
                from ->
                    IntStream.range(0, n)
                        .mapToDouble(to -> entry.applyAsDouble(from, to))
                        .toArray())
            .toArray(double[][]::new));
  }

  private RealMatrix square(double[] byRows) {
    return matrix((from, to) -> byRows[from * n + to]);
  }

  public List<Row> rows() {
    return rows;
  }

  /**
   * Returns the variables at the priors' means: in each row, the log odds against its last state.
   */
  double[] start() {
    return rows.stream()
        .flatMapToDouble(
            row ->
                Arrays.stream(row.prior, 0, row.prior.length - 1)
                    .map(count -> Math.log(count / row.prior[row.prior.length - 1])))
        .toArray();
  }

  /** Returns the wear, the errors and the first distribution. */
  public RealMatrix[] tables(double[] variables) {
    RealMatrix[] tables = Arrays.stream(given).map(RealMatrix::copy).toArray(RealMatrix[]::new);
    int at = 0;
    for (Row row : rows) {
      double[] logs =
          Arrays.copyOf(
              Arrays.copyOfRange(variables, at, at + row.support.length - 1), row.support.length);
      double total = Laplace.logMeanExp(logs) + Math.log(logs.length);
      for (int i = 0; i < logs.length; i++) {
        tables[row.table].setEntry(row.state, row.support[i], Math.exp(logs[i] - total));
      }
      at += logs.length - 1;
    }
    return tables;
  }

  // The numbers of the factors. Each is an n by n matrix.

  /** An action and an epoch's wear; if {@code unseen}, into no evident state. */
  int step(int action, boolean unseen) {
    return 3 * action + (unseen ? 1 : 0);
  }

  /** An action with no time after it. */
  int act(int action) {
    return 3 * action + 2;
  }

  int report(int state) {
    return 3 * actions.size() + state;
  }

  /** From any state to the first distribution. */
  int first() {
    return report(n);
  }

  /** Returns each factor by rows. */
  double[][] factors(RealMatrix[] tables) {
    List<RealMatrix> factors = new ArrayList<>();
    for (RealMatrix outcome : outcomes) {
      RealMatrix step = outcome.multiply(tables[WEAR]);
      Collections.addAll(factors, step, step.multiply(quiet), outcome);
    }
    IntStream.range(0, n)
        .forEach(
            reported ->
                factors.add(
                    matrix(
                        (from, to) ->
                            from.equals(to) ? tables[SHOWS].getEntry(from, reported) : 0)));
    factors.add(matrix((from, to) -> tables[FIRST].getEntry(0, to)));
    return factors.stream()
        .map(factor -> Arrays.stream(factor.getData()).flatMapToDouble(Arrays::stream).toArray())
        .toArray(double[][]::new);
  }

  /**
   * Turns the log likelihood's slopes by factor into the gradient of the negative log posterior,
   * and returns the negative log prior.
   */
  double chain(RealMatrix[] tables, double[][] slopes, double[] gradient) {
    RealMatrix[] byTable = {
      MatrixUtils.createRealMatrix(n, n),
      matrix((state, reported) -> slopes[report(reported)][state * n + state]),
      matrix((from, to) -> 1).multiply(square(slopes[first()]))
    };
    for (int action = 0; action < actions.size(); action++) {
      RealMatrix both =
          square(slopes[step(action, true)])
              .multiply(quiet)
              .add(square(slopes[step(action, false)]));
      byTable[WEAR] = byTable[WEAR].add(outcomes.get(action).transpose().multiply(both));
    }
    double loss = 0;
    int at = 0;
    for (Row row : rows) {
      double[] chances =
          Arrays.stream(row.support)
              .mapToDouble(to -> tables[row.table].getEntry(row.state, to))
              .toArray();
      // A chance times its slope is the expected count of that entry (Fisher's identity).
      double[] counts =
          IntStream.range(0, chances.length)
              .mapToDouble(
                  i ->
                      row.prior[i]
                          + chances[i] * byTable[row.table].getEntry(row.state, row.support[i]))
              .toArray();
      double total = Arrays.stream(counts).sum();
      for (int i = 0; i < chances.length; i++) {
        loss -= row.prior[i] * Math.log(chances[i]);
        if (i < chances.length - 1) {
          gradient[at++] = chances[i] * total - counts[i];
        }
      }
    }
    return loss;
  }
}
