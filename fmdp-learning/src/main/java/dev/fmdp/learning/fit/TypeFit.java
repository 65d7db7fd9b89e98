package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.OutcomeCounts;
import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.fit.internal.outcomes.OutcomeEstimator;
import dev.fmdp.learning.fit.internal.rates.LineCovariates;
import dev.fmdp.learning.fit.internal.rates.PairCounts;
import dev.fmdp.learning.fit.internal.rates.RateFit;
import dev.fmdp.learning.fit.internal.tables.TableFit;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Option;
import dev.fmdp.model.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One type of component as fitted to a log, with the evidence behind it. Immutable.
 *
 * <p>Its wear has one of two forms. One has rates, which each neighbour multiplies by a factor that
 * is no smaller for a worse state. The other, for regular rounds only, is a table with a row for
 * each window. A radius that the table finds stands, and otherwise the factors, which need fewer
 * data, may find one. The form with the greater Bayes factor at that radius, on the same pairs, is
 * taken.
 *
 * <p>In a network only the factors are tried. They count the few worst neighbours, with states
 * pooled where the log does not tell their effects apart.
 */
public final class TypeFit {
  /** What all of a log's types are fitted with. */
  record Context(Template template, LineCovariates line, int maxRadius, OptionalInt fixedRadius) {}

  private final FactorWear fits;
  private final int stateCount;
  private final RadiusEvidence evidence;
  private final double[] heldOutLosses;
  private final int radius;
  private final RateFit rates;

  /** Null unless the wear is the table's. */
  private final @Nullable WearEstimate table;

  /** Where no effect of neighbours was found, the fit with one, and the chance that it is right. */
  private final RateFit rival;

  private final double doubt;
  private final boolean converged;
  private final ComponentType type;
  private final List<ActionFit> actions;
  private final double[] usesWorth;
  private final double[][] counts;

  /** {@code tabled} is null if the log has no regular rounds. */
  TypeFit(
      Context context, String name, PairCounts pairs, FactorWear fits, @Nullable TableFit tabled) {
    this.fits = fits;
    stateCount = context.template.states().size();
    if (tabled != null
        && tabled.evidence().maxRadius() == context.maxRadius
        && (tabled.evidence().radius() > 0 || fits.evidence(context.maxRadius).radius() == 0)) {
      evidence = tabled.evidence();
      heldOutLosses = tabled.heldOutLosses();
    } else {
      evidence = fits.evidence(context.maxRadius);
      heldOutLosses =
          IntStream.rangeClosed(0, context.maxRadius)
              .mapToDouble(tried -> fits.at(tried).heldOutLoss())
              .toArray();
    }
    radius = context.fixedRadius.orElse(evidence.radius());
    boolean inDoubt = radius == 0 && context.maxRadius > 0 && context.fixedRadius.isEmpty();
    rival = fits.at(inDoubt ? 1 : 0);
    doubt = inDoubt ? 1 / (1 + Math.exp(-fits.gain())) : 0;

    List<Option> stated = context.template.options(name);
    List<Option> fitted;
    if (tabled != null && prefers(tabled, stated, pairs, context.line)) {
      rates = fits.at(radius);
      table = tabled.wear();
      converged = tabled.converged();
      fitted = stated.stream().map(tabled::fitted).toList();
    } else {
      RateFit settled = fits.at(radius).settled();
      rates = settled;
      table = null;
      converged = settled.converged();
      fitted = stated.stream().map(option -> option.withOutcome(settled.outcome(option))).toList();
    }
    Degradation wear = table == null ? fits.table(rates, radius) : table.table();
    type = context.template.type(name, wear).withOptions(fitted);
    actions =
        IntStream.range(0, stated.size())
            .filter(i -> stated.get(i).acts())
            .mapToObj(i -> new ActionFit(stated.get(i), fitted.get(i), pairs.uses(stated.get(i))))
            .toList();
    usesWorth = actions.stream().map(ActionFit::stated).mapToDouble(rates::usesWorth).toArray();
    counts = tabled == null ? rates.counts() : tabled.counts();
  }

  /** At radius 0 the two forms are one, but only the rates can take each pair at its own gap. */
  private boolean prefers(
      TableFit tabled, List<Option> options, PairCounts pairs, LineCovariates line) {
    if (radius == 0) {
      return pairs.allOneEpoch();
    }
    // The table's Bayes factor is a mean over the radii tried, nearly all of it from the one found.
    RadiusEvidence found = tabled.evidence();
    return found.radius() > 0
        && found.against(0) + Math.log(found.maxRadius())
            > tabled.evidenceOfFactors(options, line, radius);
  }

  /** Returns the type, with its radius, wear and outcomes. */
  public ComponentType type() {
    return type;
  }

  /** Returns how far neighbours matter: the type's radius, or in a network 1 if they do at all. */
  public int radius() {
    return radius;
  }

  /** Returns whether the wear is a table with a row for each window, and not rates and factors. */
  public boolean isTable() {
    return table != null;
  }

  /** Returns the effect of a neighbour in each state but the best, at each distance. */
  public List<WearFactor> factors() {
    return table == null ? fits.factors(rates, radius) : WearFactors.of(table, stateCount - 1);
  }

  /** Returns the evidence against each radius. */
  public RadiusEvidence evidence() {
    return evidence;
  }

  /**
   * Returns how badly a radius, fitted to the earlier pairs of visits, predicts those from {@link
   * LogFit#heldOutFrom} on, in nats a pair; NaN if the log has only one step.
   */
  public double heldOutLoss(int radius) {
    return heldOutLosses[radius];
  }

  /** Returns what the log says of each action other than {@code none}. */
  public List<ActionFit> actions() {
    return actions;
  }

  /**
   * Returns the pairs of visits used, by the state after any action and then by the next state,
   * worst first. Those after an action of uncertain outcome are shared out as expected, in whole
   * numbers. In regular rounds, a pair that skips a round is fitted but is not counted here.
   */
  public long[][] counts() {
    long[][] whole = new long[stateCount][stateCount];
    for (int to = 0; to < stateCount; to++) {
      // Rounding the running sum keeps each column's total, which was seen.
      double sum = 0;
      for (int from = 0; from < stateCount; from++) {
        whole[from][to] = Math.round(sum + counts[from][to]) - Math.round(sum);
        sum += counts[from][to];
      }
    }
    return whole;
  }

  /** Returns the chance of each state some epochs after an option, whatever the neighbours. */
  double[] predict(Option option, double epochs) {
    return fits.at(0).predict(option, epochs);
  }

  /** Returns whether the searches behind the type's wear and outcomes reached their tolerances. */
  boolean converged() {
    return converged;
  }

  /** Describes another form of the neighbours' effect that the log supports about as well. */
  Optional<String> rivalForm() {
    return radius == 0 ? Optional.empty() : fits.rivalForm(rates);
  }

  /** Draws the wear and the outcomes from their posterior. */
  ComponentType draw(RandomGenerator random) {
    Degradation wear;
    if (random.nextDouble() < doubt) {
      wear = fits.draw(rival, 1, random);
    } else {
      wear = table == null ? fits.draw(rates, radius, random) : table.draw(random);
    }
    List<Option> options = new ArrayList<>(type.options());
    for (int i = 0; i < usesWorth.length; i++) {
      Option fitted = actions.get(i).fitted();
      double strength = OutcomeEstimator.PRIOR_USES + usesWorth[i];
      options.set(
          options.indexOf(fitted),
          fitted.withOutcome(
              OutcomeCounts.of(stateCount).draw(fitted.outcome(), strength, random)));
    }
    return type.withDegradation(wear).withOptions(options);
  }
}
