package dev.fmdp.solvers.fvi;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicySelection;
import dev.fmdp.solvers.internal.Monitors;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkPolicy;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Fitted value iteration on a network, in rounds, each on the states that the last one's policy
 * visits. The functions are sums over components and links, before and after acting.
 */
final class NetworkFit {
  /** The default sample has this many components in all, within these numbers of states. */
  private static final int SAMPLED_COMPONENTS = 30_000;

  /** A decision under a budget takes several times as long. */
  private static final int SAMPLED_UNDER_BUDGET = 8_000;

  private static final int FEWEST_SAMPLES = 32;
  private static final int MOST_SAMPLES = 500;

  /**
   * One update takes about this long on two cores, for a sample's component or link and a state.
   */
  private static final double SECONDS_PER_TERM = 2e-7;

  /** The component-epochs for which each round's policy is simulated, at most. */
  private static final double SELECTION_WORK = 3e5;

  /** The samples of all listed epochs hold at most this many components. */
  private static final double MOST_LISTED_COMPONENTS = 1e7;

  /** A backlog is followed for this share of 1 / (1 - discount), and at most so many epochs. */
  private static final double BACKLOG_REACH = 1.2;

  private static final int LONGEST_BACKLOG = 40;

  /** An action that spends this share of the budget was held back by it. */
  private static final double FULL_SPEND = 0.8;

  /** What a round gave, and why it stopped. */
  record Result(NetworkPolicy policy, StopReason stopReason) {}

  private final SolveRequest request;
  private final Model model;
  private final Links links;
  private final Fit.Limits limits;
  private final boolean fitsLinks;
  private final int samples;

  /** The first epochs, each of which has its own sample and functions. */
  private final int listed;

  private int iterations;

  NetworkFit(SolveRequest request, int width, int samples, Fit.Limits limits) {
    Links.requireWidth(width);
    this.request = request;
    this.limits = limits;
    model = request.model();
    links = new Links(model);
    fitsLinks = width != 1;
    int components = model.budget().isLimited() ? SAMPLED_UNDER_BUDGET : SAMPLED_COMPONENTS;
    this.samples =
        samples > 0
            ? samples
            : Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, components / model.size()));
    listed = listed();
    Limits.requireMemory(
        (10.0 + 8 * listed + 16 * model.stateCount()) * this.samples * model.size()
            + 48.0
                * (listed + 4 + (model.objective().isFinite() ? NetworkInduction.LATE_PHASES : 0))
                * (double) links.weightCount(),
        "fvi on this network with " + this.samples + " sampled states",
        "use fewer samples, or the solver threshold");
  }

  /**
   * States change most in the first epochs, and functions that are fitted to each epoch's own
   * states act better there; so all epochs up to a horizon are listed, if that is not too much.
   */
  private int listed() {
    int horizon = model.objective().horizon().orElse(Integer.MAX_VALUE);
    int room =
        (int)
            Math.min(
                limits.iterations(), MOST_LISTED_COMPONENTS / ((double) samples * model.size()));
    int ownBudgets = Math.min(model.budget().constantFrom(), limits.iterations());
    return horizon <= room
        ? horizon
        : Math.min(horizon, Math.max(ownBudgets, Math.min(room, backlog())));
  }

  /**
   * Returns the epochs in which a backlog may be worked off, if the start has more work than one
   * epoch allows.
   */
  private int backlog() {
    if (model.objective().isAverage()) {
      return 0;
    }
    Action first = NetworkPolicy.standalone(links).recommend(request.start());
    boolean binds =
        (first.actingCount() == model.capacity() && model.capacity() < model.size())
            || model.pricing().spend(request.start(), first) > FULL_SPEND * model.budget().at(0);
    return binds
        ? (int) Math.min(LONGEST_BACKLOG, BACKLOG_REACH * model.objective().totalWeight())
        : 0;
  }

  /** Returns about how long a solve takes on two cores. */
  double seconds(int rounds) {
    return (rounds * listed
            + (model.objective().plays(listed)
                ? FitTime.updates(model, rounds, limits.iterations())
                : 0))
        * samples
        * (model.size() + links.count())
        * model.stateCount()
        * SECONDS_PER_TERM
        * (model.budget().isLimited() ? 2 : 1);
  }

  int iterations() {
    return iterations;
  }

  String description() {
    return "Fitted terms on components"
        + (fitsLinks ? " and links" : "")
        + " to the differences in "
        + samples
        + " sampled states.";
  }

  /**
   * Returns the round that simulates cheapest, or the last under a state cost, which a simulation
   * does not see.
   */
  Result run(int rounds, boolean visited, Optional<ToDoubleFunction<State>> stateCost) {
    SplittableRandom random = new SplittableRandom(request.seed());
    NetworkPolicy cold = NetworkPolicy.standalone(links);
    Policy warm = request.warmStart().orElse(cold);
    Result latest =
        new Result(
            warm instanceof NetworkPolicy own && own.suits(links) ? own : cold,
            StopReason.CANCELLED);
    Result best = new Result(cold, StopReason.CANCELLED);
    PolicySelection selection =
        new PolicySelection(
            request.withMonitor(Monitors.silent(request.monitor())), SELECTION_WORK, cold);
    boolean races = stateCost.isEmpty() && rounds > 1;
    for (int round = 0; round < rounds && !request.monitor().cancelled(); round++) {
      request.monitor().progress("fitting values", (double) round / rounds);
      NetworkPolicy.Phase like = latest.policy.in(Integer.MAX_VALUE);
      // The guide is rebuilt on this model, as a warm start may come from another.
      NetworkPolicy guide = latest.policy.on(links);
      NetworkInduction induction =
          new NetworkInduction(
              request,
              links,
              limits,
              sample -> new NetworkUpdate(request, links, sample, fitsLinks, stateCost));
      NetworkPolicy policy = fit(induction, like, guide, visited, random);
      iterations += induction.iterations();
      latest = new Result(policy, induction.stopReason());
      if (races) {
        selection.offer(latest.policy);
      }
      best = !races || selection.best().equals(latest.policy) ? latest : best;
    }
    return request.monitor().cancelled() ? new Result(best.policy, StopReason.CANCELLED) : best;
  }

  /** The epochs after those listed are fitted on the states that these end in. */
  private NetworkPolicy fit(
      NetworkInduction induction,
      NetworkPolicy.Phase like,
      Policy guide,
      boolean visited,
      SplittableRandom random) {
    if (listed == 0 || !visited) {
      NetworkSample pooled = NetworkSample.pooled(request, links, guide, samples, visited, random);
      return induction.run(like, Collections.nCopies(listed, pooled), pooled);
    }
    int epochs = model.objective().plays(listed) ? listed + 1 : listed;
    List<NetworkSample> byEpoch =
        NetworkSample.byEpoch(request, links, guide, samples, epochs, random);
    return induction.run(like, byEpoch.subList(0, listed), byEpoch.get(epochs - 1));
  }
}
