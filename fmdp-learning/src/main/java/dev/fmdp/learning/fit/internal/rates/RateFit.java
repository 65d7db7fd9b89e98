package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.fit.internal.numerics.Found;
import dev.fmdp.learning.fit.internal.numerics.Laplace;
import dev.fmdp.learning.fit.internal.outcomes.OutcomeEstimator;
import dev.fmdp.learning.fit.internal.rates.PairCounts.Cell;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * One type's rates, neighbours' factors and outcomes at one radius, by maximum likelihood with a
 * weak prior. Immutable.
 */
public final class RateFit {
  /** Rates and outcomes are fitted in turn at most this often. */
  private static final int MAX_TURNS = 12;

  /** They have settled when no chance of an outcome moves by more than this. */
  private static final double TOLERANCE = 1e-3;

  /** Likelihoods within this share of each other are pooled, to keep the outcomes' EM cheap. */
  private static final double POOLING = 0.05;

  private final RateModel model;
  private final double[][] outcomes;
  private final double[] mode;
  private final Laplace posterior;
  private final boolean converged;

  private RateFit(RateModel model, double[][] outcomes, Found found, boolean outcomesConverged) {
    this.model = model;
    this.outcomes = outcomes;
    mode = found.point();
    converged = found.converged() && outcomesConverged;
    posterior = new Laplace(model.loss(outcomes, cell -> cell.count), mode, model.pairs.effects);
  }

  /** Returns the fit with no effect of neighbours. */
  public static RateFit alone(PairCounts pairs, boolean regular) {
    RateModel model = new RateModel(pairs.within(0), regular);
    double[][] stated = pairs.options.stream().map(Option::outcome).toArray(double[][]::new);
    return inTurns(model, stated, model.mode(stated, cell -> cell.count, model.crudePoint()));
  }

  /**
   * Returns the fit with more covariates, and the same outcomes so that the two can be compared.
   */
  RateFit widened(PairCounts pairs, boolean regular) {
    RateModel wider = new RateModel(pairs, regular);
    return new RateFit(
        wider, outcomes, wider.mode(outcomes, cell -> cell.count, wider.widened(mode)), converged);
  }

  /** Returns this fit with the outcomes estimated again. */
  public RateFit settled() {
    return converged && distance(outcomes, points(likeliestOutcomes(model, mode))) < TOLERANCE
        ? this
        : inTurns(model, outcomes, model.mode(outcomes, cell -> cell.count, mode));
  }

  /** Returns whether the searches for the rates and the outcomes reached their tolerances. */
  public boolean converged() {
    return converged;
  }

  private static RateFit inTurns(RateModel model, double[][] first, Found start) {
    double[][] outcomes = first;
    Found mode = start;
    List<Found> found = List.of();
    double change = 1;
    for (int turn = 0; turn < MAX_TURNS && change >= TOLERANCE; turn++) {
      found = likeliestOutcomes(model, mode.point());
      double[][] next = points(found);
      change = distance(outcomes, next);
      outcomes = next;
      mode = change > 0 ? model.mode(outcomes, cell -> cell.count, mode.point()) : mode;
    }
    return new RateFit(
        model, outcomes, mode, change < TOLERANCE && found.stream().allMatch(Found::converged));
  }

  private static double[][] points(List<Found> found) {
    return found.stream().map(Found::point).toArray(double[][]::new);
  }

  private static double distance(double[][] one, double[][] other) {
    double distance = 0;
    for (int i = 0; i < one.length; i++) {
      for (int to = 0; to < one[i].length; to++) {
        distance = Math.max(distance, Math.abs(one[i][to] - other[i][to]));
      }
    }
    return distance;
  }

  private static List<Found> likeliestOutcomes(RateModel model, double[] point) {
    List<Option> options = model.pairs.options;
    Map<Option, OutcomeEstimator> estimators = new HashMap<>();
    forEachLikelihood(
        model,
        point,
        Option::acts,
        (cell, likelihood) ->
            estimators
                .computeIfAbsent(options.get(cell.key.option()), OutcomeEstimator::new)
                .add(pooled(likelihood), cell.count));
    return options.stream()
        .map(
            option ->
                estimators.containsKey(option)
                    ? estimators.get(option).estimate()
                    : new Found(option.outcome(), true))
        .toList();
  }

  /** Only the ratios of a likelihood matter. They are rounded on a logarithmic scale. */
  private static double[] pooled(double[] likelihood) {
    double top = Math.max(Double.MIN_NORMAL, Arrays.stream(likelihood).max().orElseThrow());
    return Arrays.stream(likelihood)
        .map(chance -> Math.exp(POOLING * Math.rint(Math.log(chance / top) / POOLING)))
        .toArray();
  }

  /** Sends each cell, with the chance of its next state from each state after its option. */
  private static void forEachLikelihood(
      RateModel model, double[] point, Predicate<Option> wanted, BiConsumer<Cell, double[]> sink) {
    WearChain chain = model.chain(point);
    double[] factors = model.factors(point);
    double[][] starts = certainStarts(model.pairs.stateCount);
    for (Cell cell : model.pairs.cells) {
      if (wanted.test(model.pairs.options.get(cell.key.option()))) {
        double factor = factors[cell.key.neighbours()];
        sink.accept(
            cell,
            Arrays.stream(starts)
                .mapToDouble(start -> chain.chance(start, cell.key.next(), factor, cell.duration()))
                .toArray());
      }
    }
  }

  private static double[][] certainStarts(int stateCount) {
    double[][] starts = new double[stateCount][stateCount];
    IntStream.range(0, stateCount).forEach(state -> starts[state][state] = 1);
    return starts;
  }

  /** Sends each cell, with the chance of each state after its option given its next state. */
  private void forEachShare(Predicate<Option> wanted, BiConsumer<Cell, double[]> sink) {
    forEachLikelihood(
        model,
        mode,
        wanted,
        (cell, shares) -> {
          double[] outcome = outcomes[cell.key.option()];
          double total = EpochChain.dot(shares, outcome);
          Arrays.setAll(shares, state -> outcome[state] * (total > 0 ? shares[state] / total : 1));
          sink.accept(cell, shares);
        });
  }

  /** Returns the expected number of pairs, by the state after any work and then the next state. */
  public double[][] counts() {
    double[][] counts = new double[model.pairs.stateCount][model.pairs.stateCount];
    forEachShare(
        option -> true,
        (cell, shares) -> {
          for (int state = 0; state < shares.length; state++) {
            counts[state][cell.key.next()] += cell.count * shares[state];
          }
        });
    return counts;
  }

  /**
   * Returns how many directly seen outcomes an option's uses are worth. Wear hides part of each:
   * the share of the outcome's variance that the next grade leaves (the missing information).
   */
  public double usesWorth(Option option) {
    double[] outcome = outcome(option);
    double variance = 1 - EpochChain.dot(outcome, outcome);
    double[] worth = {0};
    forEachShare(
        option::equals,
        (cell, shares) ->
            worth[0] +=
                cell.count
                    * (variance > 0 ? 1 - (1 - EpochChain.dot(shares, shares)) / variance : 1));
    return Math.max(0, worth[0]);
  }

  /** Returns the estimated outcome of one of the template's options. */
  public double[] outcome(Option option) {
    return outcomes[model.pairs.options.indexOf(option)].clone();
  }

  /** Returns the log marginal likelihood, up to a constant that all radii share. */
  public double logEvidence() {
    return posterior.logIntegral();
  }

  /** Returns the loss per held-out pair of a fit to the others; NaN if either kind is missing. */
  public double heldOutLoss() {
    double heldOut = model.pairs.cells.stream().mapToDouble(cell -> cell.heldOut).sum();
    if (heldOut == 0 || model.pairs.cells.stream().allMatch(cell -> cell.heldOut == cell.count)) {
      return Double.NaN;
    }
    double[] trained = model.mode(outcomes, cell -> cell.count - cell.heldOut, mode).point();
    return model.misfit(outcomes, cell -> cell.heldOut).at(trained, new double[mode.length])
        / heldOut;
  }

  /** Returns the factor that covariates put on the rates. */
  public double factor(double[] covariates) {
    return RateModel.factor(covariates, mode);
  }

  /** Draws the coefficients of the covariates from their posterior, as such a factor. */
  public Function<double[], Double> drawFactor(RandomGenerator random) {
    double[] point = posterior.drawBounded(random);
    return covariates -> RateModel.factor(covariates, point);
  }

  double meanDuration() {
    return model.pairs.meanDuration();
  }

  /** Returns the chance of each state from each after some time, with no effect of neighbours. */
  double[][] chancesAfter(double epochs) {
    return chances(model.chain(mode), 1, epochs);
  }

  /** Returns the chance of each state some time after an option, with no effect of neighbours. */
  public double[] predict(Option option, double epochs) {
    return row(model.chain(mode), outcome(option), 1, epochs);
  }

  /** Returns the wear of one epoch: for some covariates, the chance of each state from each. */
  public Function<double[], double[][]> wear() {
    return wearAt(mode);
  }

  /** Draws that wear from the posterior. */
  public Function<double[], double[][]> drawWear(RandomGenerator random) {
    return wearAt(posterior.draw(random));
  }

  private Function<double[], double[][]> wearAt(double[] point) {
    WearChain chain = model.chain(point);
    Map<Double, double[][]> byFactor = new HashMap<>();
    return covariates ->
        byFactor.computeIfAbsent(
            RateModel.factor(covariates, point), factor -> chances(chain, factor, 1));
  }

  private double[][] chances(WearChain chain, double factor, double epochs) {
    return Arrays.stream(certainStarts(model.pairs.stateCount))
        .map(start -> row(chain, start, factor, epochs))
        .toArray(double[][]::new);
  }

  private static double[] row(WearChain chain, double[] start, double factor, double epochs) {
    double[] row = new double[start.length];
    Arrays.setAll(row, next -> chain.chance(start, next, factor, epochs));
    // The series leaves the sum a trace short of 1.
    double total = Arrays.stream(row).sum();
    Arrays.setAll(row, next -> row[next] / total);
    return row;
  }
}
