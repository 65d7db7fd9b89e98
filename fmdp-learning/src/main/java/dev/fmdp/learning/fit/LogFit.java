package dev.fmdp.learning.fit;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.fit.internal.rates.Ageing;
import dev.fmdp.learning.fit.internal.rates.CountCovariates;
import dev.fmdp.learning.fit.internal.rates.CountFits;
import dev.fmdp.learning.fit.internal.rates.Covariates;
import dev.fmdp.learning.fit.internal.rates.Exposures;
import dev.fmdp.learning.fit.internal.rates.LineCovariates;
import dev.fmdp.learning.fit.internal.rates.PairCounts;
import dev.fmdp.learning.fit.internal.rates.RateFit;
import dev.fmdp.learning.fit.internal.rates.RateFits;
import dev.fmdp.learning.fit.internal.tables.TableFits;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.Template;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model fitted to an inspection log. Immutable.
 *
 * <p>Components of one type are pooled, and every pair of successive visits counts at its own gap.
 * Each type gets the smallest radius that {@link RadiusEvidence} does not reject, and one of the
 * forms of wear that {@link TypeFit} describes. A log does not show the state straight after an
 * action, so outcomes are inferred from the next inspection. The work is linear in the number of
 * grades.
 */
public final class LogFit {
  /** Logs rarely fill wider windows: at radius 3, three states already make 2,187 of them. */
  private static final int USUAL_MAX_RADIUS = 3;

  /** Unless asked, no radius is tried whose table, of N^(2 radius + 2) entries, exceeds 8 MB. */
  private static final double USUAL_TABLE_ENTRIES = 1 << 20;

  /** With fewer transitions from a state, a chance's 95% interval can be wider than +/- 0.3. */
  private static final int FEW_TRANSITIONS = 10;

  private final InspectionLog inService;

  /** With the retired components. */
  private final InspectionLog log;

  private final int maxRadius;
  private final OptionalInt fixedRadius;
  private final int firstHeldOut;

  /** Null unless the log has regular rounds. */
  private final @Nullable TableFits tables;

  private final Map<String, TypeFit> types;
  private final Model model;
  private final Calibration calibration;

  private LogFit(InspectionLog inService, int maxRadius, OptionalInt fixedRadius) {
    if (inService.template().hasHiddenStates()) {
      throw new InvalidInputException(
          "the template has inspections or evident states, so its log needs a HiddenFit");
    }
    this.inService = inService;
    log = inService.withRetired();
    this.fixedRadius = fixedRadius;
    // This refuses a radius whose table would be too large, before any work.
    boolean network = log.template().terms().network();
    WindowCounts.of(log.template().states().size(), network ? Math.min(0, maxRadius) : maxRadius);
    if (network && fixedRadius.orElse(0) > 1) {
      throw new InvalidInputException(
          "in a network only components that share an end are neighbours, so the radius must be 0"
              + " or 1, not "
              + fixedRadius.getAsInt());
    }
    boolean independent = log.template().terms().independent();
    if (independent && fixedRadius.orElse(0) > 0) {
      throw new InvalidInputException(
          "the template's layout is independent, so the radius must be 0, not "
              + fixedRadius.getAsInt());
    }
    boolean known = hasKnownWear();
    // One survey shows what the neighbours are like now, and not what they were while it wore.
    boolean oneSurvey =
        fixedRadius.isEmpty()
            && log.availablePairs()
                <= IntStream.range(0, log.size()).filter(k -> log.age(k).isPresent()).count();
    if (known && fixedRadius.isPresent()) {
      throw new InvalidInputException(
          "the template has its own degradation, so there is no radius to choose");
    }
    this.maxRadius = independent || oneSurvey ? 0 : network ? Math.min(1, maxRadius) : maxRadius;
    firstHeldOut = known ? 0 : firstHeldOut(log);
    // A network has no windows along a line, so its only table is the one without neighbours.
    tables =
        log.hasRegularRounds() && !known
            ? new TableFits(
                log,
                network ? 0 : this.maxRadius,
                network ? OptionalInt.empty() : fixedRadius,
                firstHeldOut)
            : null;
    types = known ? Map.of() : fitTypes();
    model =
        inService.toModel(
            name ->
                log.template()
                    .withKnownWear(name)
                    .orElseGet(() -> Objects.requireNonNull(types.get(name)).type()));
    calibration = Calibration.of(log, types);
  }

  /**
   * Returns whether the template gives the wear, so that nothing was fitted and there are no {@link
   * #types}.
   */
  public boolean hasKnownWear() {
    return log.template().withKnownWear(log.template().types().get(0)).isPresent();
  }

  /** Returns the observed and predicted shares of each state, by gap or age. */
  public Calibration calibration() {
    return calibration;
  }

  /**
   * Fits a log, trying radii up to 3, or fewer where there are more than five states. In a network,
   * radius 1 stands for any effect of the components that share an end, and is the largest. A
   * radius in the template's {@code log} block overrides this.
   *
   * @throws InvalidInputException if the log has no usable pair of visits
   */
  public static LogFit of(InspectionLog log) {
    return log.radius()
        .map(radius -> atRadius(log, radius))
        .orElseGet(() -> of(log, log.maxRadius().orElse(usualMaxRadius(log))));
  }

  /** Fits a log, trying radii up to {@code maxRadius}. */
  public static LogFit of(InspectionLog log, int maxRadius) {
    return new LogFit(log, maxRadius, OptionalInt.empty());
  }

  /** Fits a log with one radius for every type, whatever the evidence. */
  public static LogFit atRadius(InspectionLog log, int radius) {
    return new LogFit(
        log, radius < 0 ? radius : Math.max(radius, usualMaxRadius(log)), OptionalInt.of(radius));
  }

  private static int usualMaxRadius(InspectionLog log) {
    if (log.template().terms().network()) {
      return 1;
    }
    int radius = USUAL_MAX_RADIUS;
    while (radius > 0
        && Math.pow(log.template().states().size(), 2.0 * radius + 2) > USUAL_TABLE_ENTRIES) {
      radius--;
    }
    return radius;
  }

  /** Returns the first of the last quarter of the usable rounds; refuses a log with none. */
  private static int firstHeldOut(InspectionLog log) {
    BitSet begun = new BitSet();
    log.pairs().forEach(pair -> begun.set(pair.round()));
    int[] rounds = begun.stream().toArray();
    if (rounds.length == 0) {
      throw new InvalidInputException(log.source() + ": " + whyNothingToFit(log));
    }
    return rounds[rounds.length - Math.max(1, rounds.length / 4)];
  }

  private static String whyNothingToFit(InspectionLog log) {
    if (log.rounds().size() == 1 && log.availablePairs() == 0) {
      return "has only one round of inspections ("
          + log.rounds().get(0)
          + "), and fitting needs two; if it has more, see --time-column. One survey is enough with"
          + " --age-column or --built-column, or with a degradation in the template";
    }
    if (log.availablePairs() == 0) {
      return "no component has a known grade at two inspections; see --id-column and the"
          + " template's labels";
    }
    return "no pair of visits can be used. Left out: "
        + log.unused().entrySet().stream()
            .filter(cause -> cause.getValue() > 0)
            .map(cause -> cause.getValue() + " for " + cause.getKey().description())
            .collect(Collectors.joining(", "))
        + ". See --improvements, --readings, --id-column and the template's labels";
  }

  private Map<String, TypeFit> fitTypes() {
    List<String> states = log.template().states();
    boolean regular = tables != null;
    Ageing ageing = regular || maxRadius == 0 ? null : ageing();
    LineCovariates line = new LineCovariates(log, maxRadius);
    if (log.template().terms().network() && maxRadius > 0) {
      CountCovariates counts = new CountCovariates(log, ageing);
      return fitTypes(
          line, counts, pairs -> new NetworkWear(new CountFits(pairs, counts, regular), states));
    }
    return fitTypes(
        line,
        ageing == null ? line : new Exposures(line, ageing),
        pairs -> new LineWear(new RateFits(pairs, regular), line, states.size()));
  }

  private Ageing ageing() {
    Map<String, PairCounts> alone = count(new LineCovariates(log, 0));
    return new Ageing(log, type -> RateFit.alone(Objects.requireNonNull(alone.get(type)), false));
  }

  private Map<String, TypeFit> fitTypes(
      LineCovariates line, Covariates covariates, Function<PairCounts, FactorWear> wear) {
    TypeFit.Context context = new TypeFit.Context(log.template(), line, maxRadius, fixedRadius);
    Map<String, TypeFit> fits = new LinkedHashMap<>();
    count(covariates)
        .forEach(
            (type, pairs) ->
                fits.put(
                    type,
                    new TypeFit(
                        context,
                        type,
                        pairs,
                        wear.apply(pairs),
                        tables == null ? null : tables.of(type))));
    return fits;
  }

  private Map<String, PairCounts> count(Covariates covariates) {
    Template template = log.template();
    Map<String, PairCounts> byType = new LinkedHashMap<>();
    PairCounts[] ofComponent = new PairCounts[log.size()];
    for (int k = 0; k < log.size(); k++) {
      ofComponent[k] =
          byType.computeIfAbsent(
              log.type(k),
              type -> new PairCounts(template.states().size(), template.options(type), covariates));
    }
    log.pairs()
        .forEachOrdered(
            pair -> ofComponent[pair.component()].add(pair, pair.round() >= firstHeldOut));
    return byType;
  }

  /** Returns the log. */
  public InspectionLog log() {
    return inService;
  }

  /** Returns the fitted model, with the log's components in their physical order. */
  public Model model() {
    return model;
  }

  /**
   * Draws a model from the fit's uncertainty: its wear and outcomes from their posterior. Where no
   * effect of neighbours was found, it has one as often as the evidence leaves room for.
   */
  public Model draw(RandomGenerator random) {
    return hasKnownWear()
        ? model
        : inService.toModel(name -> Objects.requireNonNull(types.get(name)).draw(random));
  }

  /** Returns the fit of each type that the log has, in order of first use. */
  public List<TypeFit> types() {
    return List.copyOf(types.values());
  }

  /** Returns the round from which steps were held out, to score the radii. The model uses all. */
  public String heldOutFrom() {
    return log.rounds().get(firstHeldOut);
  }

  /** Returns sentences on where the log says too little for the model to be trusted. */
  public List<String> warnings() {
    Remarks warnings = new Remarks();
    for (TypeFit fit : types.values()) {
      String type = Names.quote(fit.type().name());
      long[][] counts = fit.counts();
      for (int state : fit.type().statesAfterAction()) {
        // A pair from new also tells of the state that it ends in, by how few have gone beyond it.
        long seen =
            Arrays.stream(counts[state]).sum()
                + (calibration.isByAge()
                    ? Arrays.stream(counts).mapToLong(row -> row[state]).sum()
                    : 0);
        if (state > 0 && seen < FEW_TRANSITIONS) {
          warnings.warn(
              "states with few pairs",
              () ->
                  "the type "
                      + type
                      + " was followed from the state "
                      + Names.quote(model.states().get(state))
                      + " to the next inspection "
                      + (seen == 1 ? "once" : seen + " times")
                      + ", so its wear there is largely a guess");
        }
      }
      if (!fit.converged()) {
        warnings.warn(
            "fits that did not converge",
            () ->
                "the search for the wear and outcomes of the type "
                    + type
                    + " stopped before it converged, so they may not be the likeliest; this happens"
                    + " where a log can hardly tell what the work achieved from the wear after it");
      }
      fit.rivalForm()
          .ifPresent(
              forms ->
                  warnings.warn(
                      "types with a near tie",
                      () ->
                          "the log does not settle how many neighbours count for the type "
                              + type
                              + ": "
                              + forms
                              + ". A few more rows may tip the choice; the factors' intervals allow"
                              + " for both"));
      if (fixedRadius.isEmpty() && fit.type().radius() > 0 && log.isInRowOrder()) {
        warnings.warn(
            "types whose neighbours rest on the order of the rows",
            () ->
                "the effect of neighbours on the type "
                    + type
                    + " rests on the order of the log's rows; if that is not their order on the"
                    + " ground, give --position-column, or put 'layout: independent' in the"
                    + " template");
      }
      if (fixedRadius.isEmpty() && maxRadius > 0 && fit.type().radius() == maxRadius) {
        warnings.warn(
            "types at the largest radius tried",
            () ->
                "the type "
                    + type
                    + " has the largest radius tried, "
                    + maxRadius
                    + "; --max-radius tries more");
      }
    }
    calibration.misfit().ifPresent(warnings::doubt);
    return warnings.warnings();
  }

  /**
   * Sends the log to a sink as transitions of one epoch, with windows of 2 {@code radius} + 1
   * states. Regular rounds give each pair that is one epoch apart. Without them, each pair gives
   * what the fitted model expects of its first epoch, weighted by its duration up to one epoch. In
   * a network, each also has its neighbours' states, as last seen.
   */
  public void replay(int radius, TransitionSink sink) {
    if (model.terms().network()) {
      inService
          .pairs()
          .filter(pair -> pair.gap() == 1 || !inService.hasRegularRounds())
          .forEachOrdered(pair -> replayInNetwork(pair, radius, sink));
      return;
    }
    if (tables == null) {
      inService.pairs().forEachOrdered(pair -> replayExpected(pair, radius, sink));
      return;
    }
    Set<String> retired = Set.copyOf(inService.retired());
    int[] indexes = new int[log.size()];
    for (int all = 0, k = 0; all < indexes.length; all++) {
      indexes[all] = inService.size() < log.size() && retired.contains(log.id(all)) ? -1 : k++;
    }
    tables.forEach(
        radius,
        (pair, window, chances) -> {
          int k = indexes[pair.component()];
          for (int state = 0; k >= 0 && state < chances.length; state++) {
            if (chances[state] > 0) {
              window[radius] = state;
              sink.outcome(k, pair.option().state(), optionIndex(k, pair), state, chances[state]);
              sink.wear(k, window, pair.next(), chances[state]);
            }
          }
        });
  }

  private void replayExpected(VisitPair pair, int radius, TransitionSink sink) {
    int k = pair.component();
    Degradation wear = model.type(k).degradation();
    int index = optionIndex(k, pair);
    Option option = model.options(k, pair.option().state()).get(index);
    int best = model.stateCount() - 1;
    int[] window = new int[2 * radius + 1];
    model
        .neighbourhood()
        .readWindow(other -> inService.lastSeen(other, pair, 0).state(), k, best, window);
    for (int state = 0; state <= best; state++) {
      if (option.probability(state) > 0) {
        window[radius] = state;
        int own = state;
        IntUnaryOperator states = other -> other == k ? own : lastOrBest(other, pair);
        sink.outcome(k, option.state(), index, state, option.probability(state));
        double[] row = wear.row(model.neighbourhood().windowIndex(states, k, wear));
        double weight = option.probability(state) * Math.min(1, pair.duration());
        for (int next = 0; next <= best; next++) {
          if (row[next] > 0) {
            sink.wear(k, window, next, weight * row[next]);
          }
        }
      }
    }
  }

  private void replayInNetwork(VisitPair pair, int radius, TransitionSink sink) {
    int k = pair.component();
    int from = pair.option().state();
    int option = optionIndex(k, pair);
    int[] neighbours =
        Arrays.stream(inService.neighbours(k))
            .map(other -> inService.lastSeen(other, pair, 0).state())
            .toArray();
    double[][] chances = chances(pair, model.options(k, from).get(option), neighbours);
    double epochs = inService.hasRegularRounds() ? 1 : Math.min(1, pair.duration());
    int[] window = new int[2 * radius + 1];
    Arrays.fill(window, model.stateCount() - 1);
    for (int state = 0; state < chances.length; state++) {
      window[radius] = state;
      for (int next = 0; next < chances.length; next++) {
        if (chances[state][next] > 0) {
          sink.outcome(k, from, option, state, chances[state][next]);
          sink.wear(k, window, neighbours, next, epochs * chances[state][next]);
        }
      }
    }
  }

  /**
   * Returns the fitted model's joint chance of each state after the option and each state an epoch
   * later. In regular rounds the latter was seen, so the chances are conditioned on it.
   */
  private double[][] chances(VisitPair pair, Option option, int[] neighbours) {
    Degradation wear = model.type(pair.component()).degradation();
    double[][] chances = new double[wear.stateCount()][];
    for (int state = 0; state < chances.length; state++) {
      int window = state;
      for (int neighbour : neighbours) {
        window = neighbour < 0 ? window : wear.withNeighbour(window, neighbour);
      }
      double outcome = option.probability(state);
      chances[state] = Arrays.stream(wear.row(window)).map(chance -> outcome * chance).toArray();
    }
    if (inService.hasRegularRounds()) {
      double seen = Arrays.stream(chances).mapToDouble(row -> row[pair.next()]).sum();
      for (int state = 0; state < chances.length; state++) {
        // A step that the fit takes to be impossible says nothing of the option's outcome.
        double chance = seen > 0 ? chances[state][pair.next()] / seen : option.probability(state);
        Arrays.fill(chances[state], 0);
        chances[state][pair.next()] = chance;
      }
    }
    return chances;
  }

  private int lastOrBest(int component, VisitPair pair) {
    int state = inService.lastSeen(component, pair, 0).state();
    return state < 0 ? model.stateCount() - 1 : state;
  }

  private int optionIndex(int k, VisitPair pair) {
    return model.options(k, pair.option().state()).stream()
        .map(Option::action)
        .toList()
        .indexOf(pair.option().action());
  }
}
