package dev.fmdp.testkit;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Plugin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Small models with the terms that came after model format 1, sorted by what a plugin supports. */
final class NewerModels {
  /** Enough draws to meet every combination of the features many times. */
  private static final int DRAWS = 400;

  private static final int MOST_STATES = 64;

  private static final int CHANGING_BUDGETS = 3;

  private static final int BRANCHING_NETWORKS = 2;

  private NewerModels() {}

  /**
   * Returns models in which each newer feature that the plugin supports occurs alone, and each two
   * that can go together do. There are none for a plugin that supports only format 1.
   */
  static List<Model> supportedBy(Plugin plugin) {
    List<Feature> newer = newer(plugin.supports());
    List<Model> drawn = newer.isEmpty() ? List.of() : draw(plugin, newer);
    List<Model> models = new ArrayList<>();
    Set<List<Feature>> pairs = new HashSet<>();
    // The fullest combinations come first, so that a few models cover all the pairs.
    for (int count = newer.size(); count > 0; count--) {
      for (Model model : drawn) {
        List<Feature> own = newer(model.features());
        if (own.size() == count && pairs.addAll(count == 1 ? List.of(own) : pairsOf(own))) {
          models.add(model);
        }
      }
    }
    // A budget that changes is the easiest to break, so it does not rest on the luck of the draw.
    drawn.stream()
        .filter(model -> model.budget().constantFrom() > 0 && !models.contains(model))
        .limit(CHANGING_BUDGETS)
        .forEach(models::add);
    // Nor does a network that no line or ring could stand in for.
    drawn.stream()
        .filter(model -> branches(model) && !models.contains(model))
        .limit(BRANCHING_NETWORKS)
        .forEach(models::add);
    return models;
  }

  private static boolean branches(Model model) {
    return model.capacity() > 1
        && IntStream.range(0, model.size())
            .anyMatch(k -> model.neighbourhood().linked(k).length > 2);
  }

  /** Returns, for each newer feature that the plugin does not support, a model that has it. */
  static List<Model> refusedBy(Plugin plugin) {
    return newer(Feature.all()).stream()
        .filter(feature -> !plugin.supports().contains(feature))
        .flatMap(
            feature ->
                LongStream.range(0, DRAWS)
                    .mapToObj(seed -> model(plugin, seed, List.of(feature)))
                    .filter(model -> model.features().contains(feature))
                    .limit(1))
        .toList();
  }

  private static List<Model> draw(Plugin plugin, List<Feature> allowed) {
    return LongStream.range(0, DRAWS)
        .mapToObj(seed -> model(plugin, seed, allowed))
        .filter(model -> model.size() > 1 && model.capacity() > 0)
        .filter(model -> plugin.supports().containsAll(model.features()))
        .toList();
  }

  private static Model model(Plugin plugin, long seed, List<Feature> allowed) {
    Model base = RandomModels.arbitrary(seed, MOST_STATES);
    Model model =
        RandomModels.withTerms(
            plugin.supports().containsAll(base.features()) ? base : Uncoupled.of(base),
            seed,
            allowed);
    // A network's wear is drawn afresh, and may couple the components again.
    return model.terms().network() && !plugin.supports().contains(Feature.NEIGHBOUR_WEAR)
        ? Uncoupled.of(model)
        : model;
  }

  private static List<Feature> newer(Collection<Feature> features) {
    return Feature.all().stream()
        .filter(feature -> features.contains(feature) && !Feature.format1().contains(feature))
        .toList();
  }

  private static List<List<Feature>> pairsOf(List<Feature> features) {
    return features.stream()
        .flatMap(first -> features.stream().map(second -> List.of(first, second)))
        .toList();
  }
}
