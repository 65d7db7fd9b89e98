package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkValues;
import dev.fmdp.solvers.internal.work.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The basis of terms on components and links. It is fitted to how Bellman's update changes with
 * each component's state, so that one sampled state gives as many observations as it has
 * components.
 */
public final class NetworkFit implements Basis<NetworkValues> {
  /**
   * The default sample takes this many searches of one component, within these numbers of states.
   */
  private static final int SAMPLED_COMPONENTS = 32_000;

  private static final int FEWEST_SAMPLES = 32;
  private static final int MOST_SAMPLES = 500;

  /** The samples of all listed epochs hold at most this many components. */
  private static final double MOST_LISTED_COMPONENTS = 1e7;

  /** A backlog is followed for this share of 1 / (1 - discount), and at most so many epochs. */
  private static final double BACKLOG_REACH = 1.2;

  private static final int LONGEST_BACKLOG = 40;

  /** An action that spends this share of the budget was held back by it. */
  private static final double FULL_SPEND = 0.8;

  private final SolveRequest request;
  private final Model model;
  private final Links links;
  private final NetworkValues standalone;
  private final boolean fitsLinks;
  private final int samples;
  private final int listed;
  private final Optional<ToDoubleFunction<State>> stateCost;

  public NetworkFit(
      SolveRequest request,
      int width,
      int samples,
      int iterations,
      Optional<ToDoubleFunction<State>> stateCost) {
    Links.requireWidth(width);
    this.request = request;
    this.stateCost = stateCost;
    model = request.model();
    links = new Links(model);
    fitsLinks = width != 1;
    int affordable = SAMPLED_COMPONENTS / Limit.searchesPerDecision(model) / model.size();
    this.samples =
        samples > 0 ? samples : Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, affordable));
    int room = (int) Math.min(iterations, MOST_LISTED_COMPONENTS / this.samples / model.size());
    Limits.requireMemory(
        (10.0 + 16 * room + 16 * model.stateCount()) * this.samples * model.size()
            + 48.0 * (2 + room) * links.weightCount(),
        "fvi on this network with " + this.samples + " sampled states",
        "use fewer samples, or the solver threshold");
    standalone = NetworkValues.standalone(links);
    int horizon = model.objective().horizon().orElse(Integer.MAX_VALUE);
    int ownBudgets = Math.min(model.budget().constantFrom(), iterations);
    listed =
        horizon <= room
            ? horizon
            : Math.min(horizon, Math.max(ownBudgets, Math.min(room, backlog())));
  }

  /**
   * Prices fall as a backlog clears, so each of its epochs is fitted on its own states. That saves
   * 7% on the budgeted road.
   */
  private int backlog() {
    Action first = standalone.bestAction(request.start(), 0);
    boolean binds =
        (first.actingCount() == model.capacity() && model.capacity() < model.size())
            || model.pricing().spend(request.start(), first) > FULL_SPEND * model.budget().at(0);
    // Under average cost the total weight is 1, and the first epochs do not count.
    double epochs = model.objective().totalWeight();
    return binds && epochs > 1 ? (int) Math.min(LONGEST_BACKLOG, BACKLOG_REACH * epochs) : 0;
  }

  @Override
  public NetworkValues standalone() {
    return standalone;
  }

  @Override
  public int listedEpochs() {
    return listed;
  }

  /** The epochs after those listed are fitted on the states that these end in. */
  @Override
  public IntFunction<Update<NetworkValues>> sample(
      Policy guide, boolean visited, SplittableRandom random) {
    // Rare pairs must be seen; but that adds work and so raises the prices, except with one crew.
    double exploration = !visited ? 1 : model.capacity() == 1 ? 0.12 : 0.005;
    List<List<Step>> steps = new ArrayList<>();
    if (listed == 0 || !visited) {
      steps.add(Sample.visits(request, guide, samples, random));
    } else {
      List<List<Step>> runs =
          Sample.runs(
              request,
              guide,
              samples,
              model.objective().plays(listed) ? listed + 1 : listed,
              1,
              random);
      IntStream.range(0, runs.get(0).size())
          .forEach(epoch -> steps.add(runs.stream().map(run -> run.get(epoch)).toList()));
    }
    int[] seen = Links.inspectedStates(model);
    List<Sample> byEpoch =
        steps.stream().map(each -> Sample.disturbed(each, seen, exploration, random)).toList();
    return epoch ->
        new NetworkUpdate(
            request,
            standalone,
            byEpoch.get(Math.min(epoch, byEpoch.size() - 1)),
            fitsLinks,
            stateCost);
  }

  @Override
  public boolean isNoisy() {
    return true;
  }

  /** Each state of each component is tried against each of its links, before and after acting. */
  @Override
  public double work() {
    return 20.0
        * Work.TABLE_ENTRY
        * samples
        * (model.size() + 2.0 * links.count())
        * model.stateCount()
        * Math.sqrt(Limit.searchesPerDecision(model));
  }

  @Override
  public String description() {
    return "Fitted terms on components"
        + (fitsLinks ? " and links" : "")
        + " to the differences in "
        + samples
        + " sampled states.";
  }
}
