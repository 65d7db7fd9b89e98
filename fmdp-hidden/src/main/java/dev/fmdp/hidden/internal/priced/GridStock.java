package dev.fmdp.hidden.internal.priced;

import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.grid.BeliefGrid;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.component.ComponentMdp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A system's components in classes, each one process over a grid of beliefs.
 *
 * <p>A value is concave in the cost scale and is 0 at scale 0, so a component is split between the
 * two nearest scales of its type, and the sum stays a lower bound. Where every charge is in
 * proportion to size, one class serves a type exactly.
 */
final class GridStock {
  private static final int SCALES = 6;

  /**
   * One type at one cost scale, with the smallest scale of the type and how many components start
   * at each point.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Group(
      ComponentType type,
      BeliefGrid grid,
      ComponentMdp process,
      double scale,
      double smallest,
      double[] start) {}

  final HiddenModel model;
  final List<Group> groups = new ArrayList<>();

  /**
   * By component: the group at or above its scale, and its shares of that group and of the one
   * before.
   */
  final int[] upper;

  final double[] upperShare;
  final double[] lowerShare;

  /** Makes grids with about this many points over all groups. */
  GridStock(HiddenModel model, double points) {
    this.model = model;
    upper = new int[model.size()];
    upperShare = new double[model.size()];
    lowerShare = new double[model.size()];
    Map<ComponentType, List<Integer>> members =
        IntStream.range(0, model.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    model.model()::type, LinkedHashMap::new, Collectors.toList()));
    members.forEach(
        (type, own) -> {
          double[] scales =
              scales(own.stream().mapToDouble(model::scale).sorted().distinct().toArray());
          BeliefGrid grid =
              new BeliefGrid(
                  model,
                  type,
                  BeliefGrid.finest(
                      resolution ->
                          BeliefGrid.size(model, type, resolution) * scales.length * members.size()
                              <= points));
          ComponentMdp process = grid.process(model.choices(type));
          int first = groups.size();
          Arrays.stream(scales)
              .forEach(
                  scale ->
                      groups.add(
                          new Group(
                              type,
                              grid,
                              process,
                              scale,
                              own.stream().mapToDouble(model::scale).min().orElseThrow(),
                              new double[grid.size()])));
          BeliefGrid.Mixture mixture = new BeliefGrid.Mixture(model.model().stateCount());
          own.forEach(k -> place(k, scales, first, mixture));
        });
  }

  private double[] scales(double[] all) {
    Model plain = model.model();
    boolean proportional =
        plain.setupCost() == 0
            && model.inspectionCapacity() >= model.size()
            && Set.of(Feature.INDEPENDENT, Feature.HORIZON, Feature.BUDGET)
                .containsAll(plain.features());
    int count = proportional ? 1 : Math.min(SCALES, all.length);
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                all[
                    count == 1
                        ? all.length - 1
                        : (int) ((long) i * (all.length - 1) / (count - 1))])
        .toArray();
  }

  private void place(int k, double[] scales, int first, BeliefGrid.Mixture mixture) {
    int above = 0;
    while (scales[above] < model.scale(k)) {
      above++;
    }
    double below = above == 0 ? 0 : scales[above - 1];
    upper[k] = first + above;
    upperShare[k] = scales[above] == below ? 1 : (model.scale(k) - below) / (scales[above] - below);
    lowerShare[k] = above == 0 ? 0 : 1 - upperShare[k];
    groups.get(first).grid().split(model.start().get(k), mixture);
    for (int i = 0; i < mixture.count; i++) {
      groups.get(upper[k]).start()[mixture.points[i]] += upperShare[k] * mixture.weights[i];
      if (above > 0) {
        groups.get(upper[k] - 1).start()[mixture.points[i]] += lowerShare[k] * mixture.weights[i];
      }
    }
  }
}
