package dev.fmdp.oracle;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.NeighbourCount;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Puts a model's components on a random graph, and gives them wear that counts neighbours. */
final class RandomNetworks {
  /** The most links that a component has on average, however many components there are. */
  private static final double MEAN_LINKS = 5;

  private final Model base;
  private final SplittableRandom random;

  /** A state that wear never leads to, or -1. */
  private final int passedThrough;

  RandomNetworks(Model base, SplittableRandom random) {
    this.base = base;
    this.random = random;
    int n = base.stateCount();
    passedThrough = n > 2 && random.nextInt(3) == 0 ? random.nextInt(n) : -1;
  }

  Model draw() {
    Model.Builder builder = Model.builder(base.states()).terms(base.terms()).network();
    Map<ComponentType, ComponentType> types = new HashMap<>();
    List<List<String>> neighbours = graph();
    for (int k = 0; k < base.size(); k++) {
      Component each = base.components().get(k);
      ComponentType type = types.computeIfAbsent(each.type(), this::type);
      builder.component(new Component(each.id(), type, each.costScale(), false));
      builder.neighbours(each.id(), neighbours.get(k));
    }
    return builder.build();
  }

  /** Links each pair with one chance (Erdos and Renyi); half the links run one way only. */
  private List<List<String>> graph() {
    double chance = random.nextDouble(0.25, 1) * Math.min(1, MEAN_LINKS / base.size());
    List<List<String>> neighbours = new ArrayList<>();
    for (int k = 0; k < base.size(); k++) {
      neighbours.add(new ArrayList<>());
      for (int other = 0; other < k; other++) {
        if (random.nextDouble() < chance) {
          int ways = random.nextInt(4);
          if (ways != 0) {
            neighbours.get(k).add(base.components().get(other).id());
          }
          if (ways != 1) {
            neighbours.get(other).add(base.components().get(k).id());
          }
        }
      }
    }
    return neighbours;
  }

  /** One type in six ignores its neighbours. Each state's last rule matches any counts. */
  private ComponentType type(ComponentType type) {
    List<String> states = base.states();
    ComponentType.Builder copy = ComponentType.builder(type.name(), states).options(type.options());
    Set<List<String>> counted = new LinkedHashSet<>();
    for (int sets = random.nextInt(6) == 0 ? 0 : random.nextInt(1, 4); sets > 0; sets--) {
      counted.add(someStates());
    }
    for (int state = 0; state < states.size(); state++) {
      copy.finalCost(states.get(state), type.finalCost(state));
      for (int rules = random.nextInt(1, 4); rules > 0; rules--) {
        List<NeighbourCount> conditions =
            counted.stream().filter(each -> random.nextInt(3) > 0).map(this::count).toList();
        copy.rule(states.get(state), conditions, row());
      }
      copy.rule(states.get(state), List.of(), row());
    }
    return copy.build();
  }

  private List<String> someStates() {
    int surely = random.nextInt(base.stateCount());
    return IntStream.range(0, base.stateCount())
        .filter(state -> state == surely || random.nextInt(4) == 0)
        .mapToObj(base.states()::get)
        .toList();
  }

  private NeighbourCount count(List<String> states) {
    String[] names = states.toArray(String[]::new);
    int from = random.nextInt(2);
    return switch (random.nextInt(3)) {
      case 0 -> NeighbourCount.exactly(from, names);
      case 1 -> NeighbourCount.between(from, from + 1, names);
      default -> NeighbourCount.atLeast(from + 1, names);
    };
  }

  private Map<String, Double> row() {
    List<String> targets = new ArrayList<>(base.states());
    if (passedThrough >= 0) {
      targets.remove(passedThrough);
    }
    double[] chances = RandomModels.row(random, targets.size());
    Map<String, Double> row = new HashMap<>();
    for (int to = 0; to < chances.length; to++) {
      row.put(targets.get(to), chances[to]);
    }
    return row;
  }
}
