package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Pricing;
import dev.fmdp.solvers.bounds.internal.relaxation.LimitPrices;
import dev.fmdp.solvers.internal.network.Links;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The inequality of acting: cost + E[U(z) | x, a] - V(x). Each component chooses a state and an
 * option, and so do the two ends of each link, with messages to make them agree.
 *
 * <p>The number of groups is not a sum over links, but it is at least the number that act, less n -
 * 1 for each clique in which n act, if the cliques cover the links. That is exact unless the acting
 * components close a cycle through several cliques. Pipes that meet at a junction are one, which is
 * worth 14 points of gap on {@code sewer-tree-300-tight}.
 */
final class ActingFactors {
  /** A clique lists all its subsets, so a larger one is cut up. */
  private static final int LARGEST_CLIQUE = 6;

  /** A state, and an option there; {@link #FINAL} stands for the cost at the horizon. */
  record Choice(int state, int option) {
    static final int FINAL = -1;
  }

  /** The choices of like components. */
  private record Menu(ComponentType type, List<Choice> choices) {}

  private final Links links;
  private final Model model;
  private final boolean valuesLinks;
  private final boolean subtracts;
  private final List<Menu> menus = new ArrayList<>();
  private final int[] menuOf;

  /** By component, its first charge. The last charge of all is the set-up's. */
  private final int[] firstCharge;

  private final FactorGraph graph;
  private final Map<List<Object>, Trellis> trellises = new HashMap<>();

  /**
   * Unless it {@code subtracts} V, the state is known; unless it {@code valuesLinks}, V has no link
   * terms.
   */
  ActingFactors(
      Links links, IntFunction<List<Choice>> choices, boolean subtracts, boolean valuesLinks) {
    this.links = links;
    this.subtracts = subtracts;
    this.valuesLinks = valuesLinks;
    model = links.model();
    menuOf = new int[model.size()];
    firstCharge = new int[model.size() + 1];
    Map<Menu, Integer> known = new LinkedHashMap<>();
    for (int k = 0; k < menuOf.length; k++) {
      Menu menu = new Menu(model.type(k), choices.apply(k));
      known.putIfAbsent(menu, known.size());
      menuOf[k] = Objects.requireNonNull(known.get(menu));
      firstCharge[k + 1] = firstCharge[k] + menu.choices.size();
    }
    menus.addAll(known.keySet());
    graph = new FactorGraph(links, firstCharge[model.size()] + 1);
    build();
  }

  FactorGraph graph() {
    return graph;
  }

  private List<Choice> choices(int component) {
    return menus.get(menuOf[component]).choices;
  }

  private int setupAt() {
    return graph.firstMessage() - 1;
  }

  private double[] outcome(int component, Choice choice) {
    return choice.option == Choice.FINAL
        ? new double[0]
        : links.outcomes(component, choice.state)[choice.option];
  }

  private void build() {
    List<List<Integer>> onActing =
        Stream.<List<Integer>>generate(ArrayList::new).limit(model.size()).toList();
    int[] bothActing = new int[links.count()];
    if (model.setupCost() > 0 && model.capacity() > 1) {
      cliques().forEach(members -> addClique(members, onActing, bothActing));
    }
    int[][] messages = new int[links.count()][2];
    for (int link = 0; link < links.count(); link++) {
      int lower = links.end(link, 0);
      int higher = links.end(link, 1);
      boolean inClique = bothActing[link] > 0;
      messages[link][0] = graph.message(choices(lower).size());
      messages[link][1] = graph.message(choices(higher).size());
      graph.add(
          trellises.computeIfAbsent(
              List.of("link", menuOf[lower], menuOf[higher], inClique),
              key -> link(lower, higher, inClique)),
          graph.ownLink(link),
          graph.aheadLink(link),
          messages[link][0],
          messages[link][1],
          inClique ? bothActing[link] : setupAt());
    }
    for (int k = 0; k < model.size(); k++) {
      int component = k;
      int[] others = links.others(k);
      int cliques = onActing.get(k).size();
      IntStream.Builder blocks =
          IntStream.builder()
              .add(graph.ownComponent(k))
              .add(graph.aheadComponent(k))
              .add(graph.firstCharge() + firstCharge[k]);
      for (int slot = 0; slot < others.length; slot++) {
        blocks.add(messages[links.number(k, slot)][k < others[slot] ? 0 : 1]);
      }
      onActing.get(k).forEach(blocks::add);
      graph.add(
          trellises.computeIfAbsent(
              List.of("component", menuOf[k], others.length, cliques),
              key -> component(component, others.length, cliques)),
          blocks.build().toArray());
    }
  }

  /** Returns cliques of three or more that share no link, each grown greedily from a free link. */
  private List<List<Integer>> cliques() {
    List<List<Integer>> cliques = new ArrayList<>();
    BitSet taken = new BitSet();
    for (int link = 0; link < links.count(); link++) {
      List<Integer> members = new ArrayList<>(List.of(links.end(link, 0), links.end(link, 1)));
      for (int other : taken.get(link) ? new int[0] : links.others(links.end(link, 1))) {
        if (members.size() < LARGEST_CLIQUE
            && members.stream()
                .allMatch(
                    member ->
                        links.slot(member, other) >= 0 && !taken.get(between(member, other)))) {
          members.add(other);
        }
      }
      if (members.size() > 2) {
        members.forEach(
            one ->
                members.stream()
                    .filter(other -> other < one)
                    .forEach(other -> taken.set(between(one, other))));
        cliques.add(members);
      }
    }
    return cliques;
  }

  private int between(int one, int other) {
    return links.number(one, links.slot(one, other));
  }

  /** A clique's messages are on whether each member acts, and then on whether each pair does. */
  private void addClique(List<Integer> members, List<List<Integer>> onActing, int[] bothActing) {
    int size = members.size();
    int first = graph.message(size * (size + 1) / 2);
    for (int i = 0, pair = size; i < size; i++) {
      onActing.get(members.get(i)).add(first + i);
      for (int j = 0; j < i; j++) {
        bothActing[between(members.get(i), members.get(j))] = first + pair++;
      }
    }
    graph.add(
        trellises.computeIfAbsent(List.of("clique", size), key -> clique(size)), first, setupAt());
  }

  private Trellis clique(int size) {
    Trellis.Builder cases = new Trellis.Builder();
    cases.node();
    for (int acting = 0; acting < 1 << size; acting++) {
      if (Integer.bitCount(acting) <= model.capacity()) {
        cases.edge(0).term(1, 0, -Math.max(0, Integer.bitCount(acting) - 1));
        for (int i = 0, pair = size; i < size; i++) {
          cases.term(0, i, -((acting >> i) & 1));
          for (int j = 0; j < i; j++) {
            cases.term(0, pair++, -((acting >> i) & (acting >> j) & 1));
          }
        }
      }
    }
    return cases.build();
  }

  private Trellis link(int lower, int higher, boolean inClique) {
    Trellis.Builder cases = new Trellis.Builder();
    cases.node();
    for (int i = 0; i < choices(lower).size(); i++) {
      for (int j = 0; j < choices(higher).size(); j++) {
        Choice one = choices(lower).get(i);
        Choice other = choices(higher).get(j);
        boolean both = one.option > 0 && other.option > 0;
        if (!both || model.capacity() > 1) {
          cases
              .edge(0)
              .term(
                  0,
                  one.state * model.stateCount() + other.state,
                  subtracts && valuesLinks ? -1 : 0)
              .expectation(1, outcome(lower, one), outcome(higher, other), 1)
              .term(2, i, -1)
              .term(3, j, -1)
              .term(4, 0, !both ? 0 : inClique ? 1 : -1);
        }
      }
    }
    return cases.build();
  }

  private Trellis component(int component, int linkCount, int cliqueCount) {
    Trellis.Builder cases = new Trellis.Builder();
    cases.node();
    for (int i = 0; i < choices(component).size(); i++) {
      Choice choice = choices(component).get(i);
      cases
          .edge(0)
          .term(0, choice.state, subtracts ? -1 : 0)
          .expectation(1, outcome(component, choice), 1)
          .term(2, i, 1);
      for (int slot = 0; slot < linkCount; slot++) {
        cases.term(3 + slot, i, 1);
      }
      for (int clique = 0; clique < cliqueCount && choice.option > 0; clique++) {
        cases.term(3 + linkCount + clique, 0, 1);
      }
    }
    return cases.build();
  }

  /** Fills in what each choice costs at these prices. Each action pays a set-up of its own. */
  void charge(LimitPrices.Prices prices, double[] variables) {
    Pricing pricing = model.pricing();
    double setup = model.setupCost() * (1 + prices.money());
    variables[setupAt()] = setup;
    for (int k = 0, at = graph.firstCharge(); k < model.size(); k++) {
      for (Choice choice : choices(k)) {
        variables[at] =
            choice.option == Choice.FINAL
                ? pricing.finalCost(k, choice.state)
                : model.optionCost(k, choice.state, choice.option);
        if (choice.option > 0) {
          variables[at] +=
              setup
                  + prices.action()
                  + prices.money() * pricing.optionSpend(k, choice.state, choice.option);
        }
        at++;
      }
    }
  }

  /** Returns the expected number of actions, and then the expected spend, from a pass's flows. */
  double[] use(double[] flows) {
    double actions = 0;
    double spend = 0;
    for (int k = 0, at = graph.firstCharge(); k < model.size(); k++) {
      for (Choice choice : choices(k)) {
        if (choice.option > 0) {
          actions += flows[2 * at];
          spend += flows[2 * at] * model.pricing().optionSpend(k, choice.state, choice.option);
        }
        at++;
      }
    }
    return new double[] {actions, spend + model.setupCost() * (actions + flows[2 * setupAt()])};
  }
}
