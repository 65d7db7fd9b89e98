package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.bounds.internal.factors.Charges;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Block;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Source;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Step;
import dev.fmdp.solvers.bounds.internal.factors.Trellis;
import dev.fmdp.solvers.bounds.internal.factors.TrellisBuilder;
import dev.fmdp.solvers.internal.network.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The inequality of acting: cost + E[U(z) | x, a] - V(x). Each component chooses a state and an
 * option, and so do the two ends of each link, with messages to make them agree.
 *
 * <p>The number of groups is not a sum over links, but it is at least Euler's count: the number
 * that act, less n - 1 for each of the {@link Cliques} or other link in which n act. That is exact
 * unless the acting components close a cycle through several of them.
 */
final class ActingFactors {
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
  private final List<Menu> menus;
  private final FactorGraph graph = new FactorGraph();
  private final Map<List<Object>, Trellis> trellises = new HashMap<>();

  /**
   * Unless it {@code subtracts} V, the state is known; unless it {@code valuesLinks}, V has no link
   * terms.
   */
  ActingFactors(
      Links links,
      List<List<Integer>> cliques,
      IntFunction<List<Choice>> choices,
      boolean subtracts,
      boolean valuesLinks) {
    this.links = links;
    this.subtracts = subtracts;
    this.valuesLinks = valuesLinks;
    model = links.model();
    menus =
        IntStream.range(0, model.size())
            .mapToObj(k -> new Menu(model.type(k), choices.apply(k)))
            .toList();
    // By component, the messages on whether it acts; and by link, that on whether both ends do.
    List<List<Block>> onActing =
        Stream.<List<Block>>generate(ArrayList::new).limit(model.size()).toList();
    Map<Integer, Block> bothActing = new HashMap<>();
    cliques.forEach(members -> addClique(members, onActing, bothActing));
    Block[][] messages = new Block[links.count()][];
    Arrays.setAll(messages, link -> addLink(link, bothActing.get(link)));
    for (int k = 0; k < model.size(); k++) {
      addComponent(k, messages, onActing.get(k));
    }
  }

  FactorGraph graph() {
    return graph;
  }

  private List<Choice> choices(int component) {
    return menus.get(component).choices;
  }

  private double[] outcome(int component, Choice choice) {
    return choice.option == Choice.FINAL
        ? new double[0]
        : links.outcomes(component, choice.state)[choice.option];
  }

  private Block setup() {
    return graph.charges().add(List.of(Charges.Charge.SETUP));
  }

  private void add(List<Object> kind, Supplier<Trellis> trellis, List<Block> blocks) {
    graph.add(List.of(new Step(trellises.computeIfAbsent(kind, unseen -> trellis.get()), blocks)));
  }

  /** A clique's messages are on whether each member acts, and then on whether each pair does. */
  private void addClique(
      List<Integer> members, List<List<Block>> onActing, Map<Integer, Block> bothActing) {
    int size = members.size();
    Block message = graph.message(size * (size + 1) / 2);
    for (int i = 0, pair = size; i < size; i++) {
      onActing.get(members.get(i)).add(message.from(i).received());
      for (int j = 0; j < i; j++) {
        bothActing.put(
            links.between(members.get(i), members.get(j)), message.from(pair++).received());
      }
    }
    add(List.of("clique", size), () -> clique(size), List.of(message, setup()));
  }

  /** Returns the messages on the choices of its two ends. */
  private Block[] addLink(int link, @Nullable Block inClique) {
    int lower = links.end(link, 0);
    int higher = links.end(link, 1);
    Block[] messages = {
      graph.message(choices(lower).size()), graph.message(choices(higher).size())
    };
    add(
        List.of("link", menus.get(lower), menus.get(higher), inClique != null),
        () -> link(lower, higher, inClique != null),
        List.of(
            new Block(Source.OWN, links.linkAt(link)),
            new Block(Source.AHEAD, links.linkAt(link)),
            messages[0],
            messages[1],
            inClique == null ? setup() : inClique));
    return messages;
  }

  private void addComponent(int k, Block[][] messages, List<Block> onActing) {
    int[] others = links.others(k);
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block(Source.OWN, links.componentAt(k)));
    blocks.add(new Block(Source.AHEAD, links.componentAt(k)));
    blocks.add(graph.charges().add(choices(k).stream().map(choice -> charge(k, choice)).toList()));
    for (int slot = 0; slot < others.length; slot++) {
      blocks.add(messages[links.number(k, slot)][k < others[slot] ? 0 : 1].received());
    }
    blocks.addAll(onActing);
    add(
        List.of("component", menus.get(k), others.length, onActing.size()),
        () -> component(k, others.length, onActing.size()),
        blocks);
  }

  private Charges.Charge charge(int k, Choice choice) {
    return choice.option == Choice.FINAL
        ? new Charges.Charge(model.pricing().finalCost(k, choice.state), false, 0, 0)
        : new Charges.Charge(
            model.optionCost(k, choice.state, choice.option),
            choice.option > 0,
            model.pricing().optionSpend(k, choice.state, choice.option),
            Integer.signum(choice.option));
  }

  private Trellis clique(int size) {
    TrellisBuilder cases = new TrellisBuilder();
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
    return cases.build(1);
  }

  private Trellis link(int lower, int higher, boolean inClique) {
    TrellisBuilder cases = new TrellisBuilder();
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
              .expectation(1, outcome(lower, one), outcome(higher, other))
              .term(2, i, -1)
              .term(3, j, -1)
              .term(4, 0, !both ? 0 : inClique ? 1 : -1);
        }
      }
    }
    return cases.build(1);
  }

  private Trellis component(int component, int linkCount, int cliqueCount) {
    TrellisBuilder cases = new TrellisBuilder();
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
    return cases.build(1);
  }
}
