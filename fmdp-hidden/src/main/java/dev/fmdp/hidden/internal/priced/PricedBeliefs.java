package dev.fmdp.hidden.internal.priced;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.costing.BeliefCosting;
import dev.fmdp.hidden.internal.solving.Parts;
import dev.fmdp.hidden.internal.solving.Stops;
import dev.fmdp.hidden.internal.solving.Tuning;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.internal.work.Work;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Solves each type alone on a grid of beliefs, with a price on money, crews and inspections, and
 * fills each epoch's real limits by the gains. Its work hardly grows with the number of components.
 * A visit cost and a system failure become charges on each component, which are tuned by
 * simulation.
 */
public final class PricedBeliefs implements BeliefSolver {
  /** Grid points times phases, over all groups: for the search for prices, and for the result. */
  private static final double COARSE = 6e4;

  private static final double FINE = 1e6;

  /**
   * A grid's error adds up over the epochs, so a short future needs only this times their square.
   */
  private static final double FOR_EPOCHS = 400;

  /** Rounds of the search for prices: in full, and for a trial of charges. */
  private static final int ROUNDS = 200;

  private static final int TRIAL_ROUNDS = 5;

  /** The shares of the time for the charges, and of the rest for the prices. */
  private static final double TIME_SHARE = 0.4;

  @Override
  public String id() {
    return "priced-beliefs";
  }

  @Override
  public String description() {
    return "each type alone on a grid of beliefs, with prices on the limits; proves a lower bound";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SearchSettings.TIME_LIMIT);
  }

  @Override
  public Optional<SolverEstimate> estimate(HiddenModel model) {
    return Work.estimate(
        Guarantee.BOUNDED, () -> ROUNDS * COARSE * Work.TABLE_ENTRY * model.model().stateCount());
  }

  @Override
  public BeliefSolution solve(HiddenModel model, SolveRequest request) {
    request.settings().resolve(this);
    Deadline deadline = Stops.of(request);
    Model plain = model.model();
    Limits.requireMemory(
        100.0 * PricedSystem.phases(plain) * plain.types().size() * plain.stateCount(),
        "a value for each type in each epoch",
        "use fewer types or a shorter horizon");
    // No epoch has more jobs than this, so each may be charged this share of the visit in a bound.
    double perJob =
        1
            / Math.max(
                1, Math.min(model.size(), (double) plain.capacity() + model.inspectionCapacity()));
    PricedPolicy.Charges least = new PricedPolicy.Charges(perJob, 0, 1, 0);
    boolean shares = plain.pricing().visitCost() > 0 || plain.terms().systemFailure().isPresent();
    Deadline tuning = deadline.share(TIME_SHARE);
    PricedPolicy.Charges charges = shares ? tune(model, request, tuning) : least;
    boolean hurried = shares && tuning.hasPassed();
    request.monitor().progress("pricing", 0);
    Deadline pricing = deadline.share(TIME_SHARE);
    AtomicReference<StopReason> searched = new AtomicReference<>(StopReason.COMPLETED);
    PricedPolicy policy = policy(model, charges, ROUNDS, FINE, request, pricing, searched::set);
    hurried |= pricing.hasPassed();
    double bound =
        shares
            ? Math.max(
                policy(
                        model,
                        least,
                        ROUNDS,
                        FINE,
                        request,
                        deadline.share(TIME_SHARE),
                        reason -> {})
                    .value(),
                SharedCostBound.of(model, request, deadline))
            : policy.value();
    BeliefSolution solution =
        BeliefSolution.of(
                this,
                model,
                request,
                policy,
                Stops.reason(
                    request,
                    hurried || deadline.hasPassed(),
                    Objects.requireNonNull(searched.get())))
            .withLowerBound(bound);
    return shares
        ? solution.withNote(
            "At this size the bound sees only part of a visit cost or a system failure, so most of"
                + " the gap may be the bound's and not the plan's.")
        : solution;
  }

  private static PricedPolicy policy(
      HiddenModel model,
      PricedPolicy.Charges charges,
      int rounds,
      double most,
      SolveRequest request,
      Deadline deadline,
      Consumer<StopReason> stopped) {
    double size = Math.min(most, FOR_EPOCHS * Math.pow(BeliefCosting.epochs(model.model()), 2));
    int phases = PricedSystem.phases(model.model());
    double[][] prices =
        charges
            .system(new GridStock(model, Math.min(COARSE, size / 4) / phases), request.workers())
            .search(rounds, deadline, stopped);
    return new PricedPolicy(
        model,
        (deadline.hasPassed() ? Math.min(COARSE, size) : size) / phases,
        charges,
        prices,
        request.workers());
  }

  private static PricedPolicy.Charges tune(
      HiddenModel whole, SolveRequest request, Deadline deadline) {
    HiddenModel model = Parts.miniature(whole, Tuning.SAMPLE);
    boolean visits = model.model().pricing().visitCost() > 0;
    boolean fails = model.model().terms().systemFailure().isPresent();
    double each = 1.0 / model.size();
    double[][] values = {
      visits ? new double[] {each, 2 * each, 4 * each, 8 * each, 0} : new double[] {0},
      fails ? new double[] {each / 4, each, 4 * each, each / 16, each / 64, 0} : new double[] {0},
      visits ? new double[] {1, 0.5, 2, 4} : new double[] {1},
      fails ? new double[] {1, 0, 2, 4} : new double[] {0}
    };
    double[] best =
        Tuning.best(
            model,
            values,
            trial ->
                policy(
                    model,
                    PricedPolicy.Charges.of(trial),
                    TRIAL_ROUNDS,
                    COARSE,
                    request,
                    deadline,
                    reason -> {}),
            request,
            deadline);
    double share = (double) model.size() / whole.size();
    return new PricedPolicy.Charges(share * best[0], share * best[1], best[2], best[3]);
  }

  @Override
  public BeliefPolicy restore(HiddenModel model, SolveRequest request, Parameters parameters) {
    return PricedPolicy.restore(model, parameters, request.workers(), FINE);
  }
}
