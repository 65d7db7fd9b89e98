package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.network.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The Bellman inequalities of a network as factor graphs, which all phases share. */
final class Inequalities {
  final Links links;
  final boolean valuesLinks;

  /** Acting in the known first state, in any state, and at the horizon. */
  final ActingFactors first;

  final ActingFactors acting;
  final Optional<ActingFactors> last;
  final FactorGraph wear;

  /** A state has at most {@code classes} of wear; with none, V has no link terms. */
  Inequalities(Links links, State start, int classes) {
    this.links = links;
    valuesLinks = classes > 0;
    Model model = links.model();
    int[] inspected = links.inspectedStates();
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
    wear = new WearGraph(links, afterAction, classes).graph();
    first = new ActingFactors(links, k -> choices(k, start.get(k)), false, false);
    acting = new ActingFactors(links, k -> choices(k, inspected), true, valuesLinks);
    List<ActingFactors.Choice> ending =
        Arrays.stream(inspected)
            .mapToObj(state -> new ActingFactors.Choice(state, ActingFactors.Choice.FINAL))
            .toList();
    last =
        model.objective().finalWeight() > 0
            ? Optional.of(new ActingFactors(links, k -> ending, true, valuesLinks))
            : Optional.empty();
  }

  private boolean leadsTo(int component, int state, int to) {
    return choices(component, state).stream()
        .anyMatch(choice -> links.outcomes(component, state)[choice.option()][to] > 0);
  }

  /** Returns the options of these states that some epoch can pay for. */
  private List<ActingFactors.Choice> choices(int component, int... states) {
    Model model = links.model();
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
}
