package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.bounds.internal.relaxation.LimitPrices;
import dev.fmdp.solvers.internal.network.Links;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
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
 * <p>The number of groups is not a sum over links, but it is at least Euler's count: the number
 * that act, less n - 1 for each clique in which n act, if the cliques cover the links. That is
 * exact unless the acting components close a cycle through several cliques. Pipes that meet at a
 * junction are one, which is worth 14 points of gap on {@code sewer-tree-300-tight}.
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

  /** By charge: its choice's own cost and spend, and whether it acts. */
  private final double[] costs;

  private final double[] spends;
  private final BitSet acts = new BitSet();

  private final FactorGraph graph;
  private final GroupCount groups;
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
    costs = new double[firstCharge[model.size()]];
    spends = new double[costs.length];
    for (int k = 0, at = 0; k < model.size(); k++) {
      for (Choice choice : choices(k)) {
        boolean ends = choice.option == Choice.FINAL;
        costs[at] =
            ends
                ? model.pricing().finalCost(k, choice.state)
                : model.optionCost(k, choice.state, choice.option);
        spends[at] = ends ? 0 : model.pricing().optionSpend(k, choice.state, choice.option);
        acts.set(at++, choice.option > 0);
      }
    }
    graph = new FactorGraph(links, firstCharge[model.size()] + 1);
    boolean shared = model.features().contains(Feature.SHARED_SETUP) && model.capacity() > 1;
    List<List<Integer>> cliques = shared ? cliques() : List.of();
    groups = new GroupCount(model, shared ? cycles(cliques) : 0);
    build(cliques);
  }

  GroupCount groups() {
    return groups;
  }

  /** Returns the graph's independent cycles, less those within a clique. */
  private int cycles(List<List<Integer>> cliques) {
    int cycles = links.count() - model.size();
    BitSet seen = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    for (int k = 0; k < model.size(); k = seen.nextClearBit(k)) {
      cycles++;
      seen.set(k);
      for (open.push(k); !open.isEmpty(); ) {
        Arrays.stream(links.others(open.pop()))
            .filter(other -> !seen.get(other))
            .forEach(
                other -> {
                  seen.set(other);
                  open.push(other);
                });
      }
    }
    return cycles
        - cliques.stream().mapToInt(each -> (each.size() - 1) * (each.size() - 2) / 2).sum();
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

  private void build(List<List<Integer>> cliques) {
    List<List<Integer>> onActing =
        Stream.<List<Integer>>generate(ArrayList::new).limit(model.size()).toList();
    int[] bothActing = new int[links.count()];
    cliques.forEach(members -> addClique(members, onActing, bothActing));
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
      int joined = onActing.get(k).size();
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
              List.of("component", menuOf[k], others.length, joined),
              key -> component(component, others.length, joined)),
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

  /**
   * Fills in what each choice costs at these prices, with {@code onEuler} of a set-up's charged on
   * Euler's count.
   */
  void charge(LimitPrices.Prices prices, double onEuler, double[] variables) {
    variables[setupAt()] = onEuler;
    double onShares = groups.price(prices) - onEuler;
    for (int i = 0, at = graph.firstCharge(); i < costs.length; i++) {
      variables[at + i] =
          costs[i]
              + (acts.get(i)
                  ? onEuler
                      + onShares * groups.share(spends[i])
                      + prices.action()
                      + prices.money() * spends[i]
                  : 0);
    }
  }

  /** Returns what a pass's flows expect to be done. */
  GroupCount.Use use(double[] flows) {
    double actions = 0;
    double spend = 0;
    double shares = 0;
    for (int i = acts.nextSetBit(0); i >= 0; i = acts.nextSetBit(i + 1)) {
      double chance = flows[2 * (graph.firstCharge() + i)];
      actions += chance;
      spend += chance * spends[i];
      shares += chance * groups.share(spends[i]);
    }
    return new GroupCount.Use(actions, spend, actions + flows[2 * setupAt()], shares);
  }
}
