package dev.fmdp.solvers.rules.internal;

import dev.fmdp.internal.text.Words;
import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.component.BestNeighbours;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.knapsack.Candidates;
import dev.fmdp.solvers.internal.knapsack.IncrementalAnalysis;
import dev.fmdp.solvers.internal.knapsack.IncrementalAnalysis.Ranking;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spends each epoch's budget by {@link IncrementalAnalysis} of the actions' {@link Benefits}. */
public final class BenefitCostPolicy implements TunedRule {
  static final String KEY = "analysisPeriod";
  private static final String UPKEEP = "upkeep";
  private static final String CUTOFF = "cutoff";
  private static final String CREW_SPEND = "crewSpend";

  /** Analysis periods with no later work, as in pavement management; the first is the usual one. */
  private static final int[] PERIODS = {20, 5, 10, 40, 80};

  /** A period with later work stands for the whole life cycle, as in bridge management. */
  private static final int LIFE_CYCLE = 100;

  /** Net benefits for each unit spent, below which money is better left unspent. */
  private static final double[] CUTOFFS = {0.5, 1.5};

  /** With later work, a benefit is only that of not waiting an epoch, so ratios are far smaller. */
  private static final double[] LIFE_CYCLE_CUTOFFS = {0, 0.02};

  /** In typical spends: from ranking by money alone towards ranking by crews alone. */
  private static final double[] CREW_SPENDS = {0.3, 1, 10};

  private static final Parameters PLAIN =
      Parameters.none().with(UPKEEP, 0).with(CUTOFF, 0).with(CREW_SPEND, 0);

  private final Model model;
  private final Parameters parameters;
  private final int period;
  private final boolean upkeep;
  private final Ranking ranking;
  private final Benefits[] benefits;
  private final double[] scales;
  private final Spends spends;

  /** By component, a bound on the set-ups that it can save by joining the runs round it. */
  private final double[] mostSaved;

  private BenefitCostPolicy(Model model, Parameters parameters) {
    this.model = model;
    this.parameters = parameters;
    period = (int) parameters.get(KEY)[0];
    upkeep = parameters.get(UPKEEP)[0] > 0;
    ranking = new Ranking(parameters.get(CUTOFF)[0], parameters.get(CREW_SPEND)[0], 0);
    Map<BestNeighbours, Benefits> alike = new HashMap<>();
    benefits = new Benefits[model.size()];
    Arrays.setAll(
        benefits,
        k ->
            alike.computeIfAbsent(
                BestNeighbours.of(model, k), alone -> new Benefits(model, alone, period, upkeep)));
    mostSaved =
        IntStream.range(0, model.size())
            .mapToDouble(
                k ->
                    model.pricing().setup(k, false)
                        * Math.max(1, model.neighbourhood().linked(k).length - 1))
            .toArray();
    spends = new Spends(model);
    scales = model.components().stream().mapToDouble(Component::costScale).toArray();
  }

  /**
   * Finds the best analysis period and cut-off, with later work or none, and then the weight of a
   * crew.
   */
  public static RuleTuning tune(SolveRequest request) {
    Model model = request.model();

    RuleTuning tuning =
        new RuleTuning(request, BenefitCostPolicy::restore, PLAIN.with(KEY, PERIODS[0]));
    for (int period : PERIODS) {
      tuning.offer(PLAIN.with(KEY, period));
    }
    for (double cutoff : CUTOFFS) {
      tuning.offer(tuning.leader().with(CUTOFF, cutoff));
    }
    for (double cutoff : LIFE_CYCLE_CUTOFFS) {
      tuning.offer(PLAIN.with(KEY, LIFE_CYCLE).with(UPKEEP, 1).with(CUTOFF, cutoff));
    }
    if (model.capacity() < model.size()) {
      double typical = Limit.typicalSpend(model);
      for (double share : CREW_SPENDS) {
        tuning.offer(tuning.leader().with(CREW_SPEND, share * typical));
      }
    }
    return tuning;
  }

  /** Returns the rule as it is usual for pavements, and for bridges. */
  static List<Policy> usual(Model model) {
    return List.of(
        new BenefitCostPolicy(model, PLAIN.with(KEY, PERIODS[2])),
        new BenefitCostPolicy(model, PLAIN.with(KEY, LIFE_CYCLE).with(UPKEEP, 1)));
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static BenefitCostPolicy restore(Model model, Parameters parameters) {
    double[] values =
        Stream.of(KEY, UPKEEP, CUTOFF, CREW_SPEND)
            .mapToDouble(name -> parameters.get(name, 1)[0])
            .toArray();
    if (values[0] > LIFE_CYCLE
        || !Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value))) {
      throw new InvalidInputException(
          "the policy does not fit its model: its analysis period, upkeep, cut-off and crew spend"
              + " are "
              + Arrays.toString(values));
    }
    return new BenefitCostPolicy(model, parameters);
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    Ledger ledger = new Ledger(model, epoch);
    int epochsLeft = Math.max(0, model.objective().horizon().orElse(Integer.MAX_VALUE) - 1 - epoch);
    Candidates candidates = new Candidates(scales.length);
    for (int k = 0; k < scales.length; k++) {
      double[] own = benefits[k].of(state.get(k), epochsLeft);
      for (int option = 1; option < own.length; option++) {
        // Work that loses a little may still pay by joining runs.
        if (scales[k] * own[option] > -mostSaved[k]) {
          candidates.add(option, scales[k] * own[option], spends.of(k, state.get(k), option));
        }
      }
      candidates.endComponent();
    }
    double benefit = new IncrementalAnalysis(ledger, candidates).run(ranking).benefit();
    return benefit > model.pricing().visitCost() ? ledger.action() : Action.none(scales.length);
  }

  @Override
  public int stationaryFrom() {
    return Math.max(model.budget().constantFrom(), model.objective().horizon().orElse(1) - 1);
  }

  @Override
  public String description() {
    return "Takes work in order of added benefit for the added spend, down to a benefit-cost ratio"
        + " of "
        + Words.plain(1 + ranking.cutoff())
        + ". Benefits are the costs saved "
        + (upkeep
            ? "over the life cycle, with the best later work."
            : "over " + period + " epochs with no later work.");
  }

  @Override
  public Parameters parameters() {
    return parameters;
  }
}
