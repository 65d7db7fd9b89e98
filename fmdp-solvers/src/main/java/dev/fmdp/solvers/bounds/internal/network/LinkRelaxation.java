package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph;
import dev.fmdp.solvers.bounds.internal.relaxation.Inequalities;
import dev.fmdp.solvers.bounds.internal.relaxation.Relaxation;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolutions;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The bases for a network: sums over its components and links. The minimum in each inequality is
 * intractable on a graph, so a wider basis here is one that bounds a link's wear more finely.
 */
public final class LinkRelaxation implements Relaxation {
  /** By width from 1, the most classes of wear for a state. With none, V has no link terms. */
  private static final int[] CLASSES = {0, 1, 2, 4, 12};

  private final SolveRequest request;
  private final Model model;
  private final Links links;
  private final Cliques cliques;
  private final int[] inspected;
  private final Map<Integer, Inequalities> latest = new HashMap<>();

  public LinkRelaxation(SolveRequest request) {
    this.request = request;
    model = request.model();
    links = new Links(model);
    Limits.requireMemory(
        Resolutions.BYTES_PER_PARAMETER * (double) links.weightCount(),
        "dual on this network",
        "use the solver fvi or threshold");
    cliques = Cliques.of(links);
    inspected = Links.inspectedStates(model);
  }

  @Override
  public int usual() {
    return widest();
  }

  @Override
  public int widest() {
    return CLASSES.length;
  }

  @Override
  public Size size(int width) {
    try {
      Inequalities of = inequalities(width);
      return new Size(
          of.acting().registers(false) + of.wear().registers(false),
          of.acting().registers(true) + of.wear().registers(true),
          2.0 * of.inspected().length + of.acting().messageCount() + of.wear().messageCount());
    } catch (TooLargeException tooFine) {
      return new Size(Double.POSITIVE_INFINITY, 0, 0);
    }
  }

  @Override
  public Inequalities inequalities(int width) {
    latest.keySet().retainAll(Set.of(width));
    return latest.computeIfAbsent(width, unseen -> build(CLASSES[width - 1]));
  }

  private Inequalities build(int classes) {
    State start = request.start();
    // The start may have states that wear never leads to, which no later epoch need allow for.
    int[] afterAction =
        IntStream.range(0, model.stateCount())
            .filter(
                to ->
                    IntStream.range(0, model.size())
                        .anyMatch(
                            k ->
                                leadsTo(k, start.get(k), to)
                                    || Arrays.stream(inspected)
                                        .anyMatch(state -> leadsTo(k, state, to))))
            .toArray();
    FactorGraph wear = new WearGraph(links, afterAction, classes).graph();
    List<ActingFactors.Choice> ending =
        Arrays.stream(inspected)
            .mapToObj(state -> new ActingFactors.Choice(state, ActingFactors.Choice.FINAL))
            .toList();
    NetworkValues standalone = NetworkValues.standalone(links);
    return new Inequalities(
        new ActingFactors(links, cliques.all(), k -> choices(k, start.get(k)), false, false)
            .graph(),
        new ActingFactors(links, cliques.all(), k -> choices(k, inspected), true, classes > 0)
            .graph(),
        model.objective().finalWeight() > 0
            ? Optional.of(
                new ActingFactors(links, List.of(), k -> ending, true, classes > 0).graph())
            : Optional.empty(),
        wear,
        cliques.cycles(),
        standalone.afterAction(),
        standalone.inspected(),
        (after, values) -> new NetworkValues(links, after, values));
  }

  private boolean leadsTo(int component, int state, int to) {
    return choices(component, state).stream()
        .anyMatch(choice -> links.outcomes(component, state)[choice.option()][to] > 0);
  }

  /** Returns the options of these states that some epoch can pay for. */
  private List<ActingFactors.Choice> choices(int component, int... states) {
    List<ActingFactors.Choice> choices = new ArrayList<>();
    for (int state : states) {
      for (int option = 0;
          option < (model.capacity() == 0 ? 1 : model.options(component, state).size());
          option++) {
        if (model.pricing().spendAlone(component, state, option) <= model.budget().largestLimit()) {
          choices.add(new ActingFactors.Choice(state, option));
        }
      }
    }
    return choices;
  }

  @Override
  public String describe(int width) {
    return width > 1 ? "terms on components and links" : "terms on components";
  }
}
