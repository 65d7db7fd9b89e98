package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model's assets, each a type and a cost scale, and the limits that they share. Here each of a
 * type's {@link SizeBands} counts as a type.
 */
public final class Stock {
  private final Model model;
  private final List<Limit> limits;
  private final List<AssetType> types = new ArrayList<>();
  private final int[] typeOf;
  private final double[] scaleOf;

  /** By type: its assets' different scales, in rising order. */
  private final List<double[]> scales = new ArrayList<>();

  public Stock(Model model) {
    this.model = model;
    limits = Limit.of(model);
    scaleOf = model.components().stream().mapToDouble(Component::costScale).toArray();
    typeOf = new int[model.size()];
    Map<ComponentType, List<Integer>> members = new LinkedHashMap<>();
    for (int k = 0; k < typeOf.length; k++) {
      members.computeIfAbsent(model.type(k), type -> new ArrayList<>()).add(k);
    }
    SizeBands bands = new SizeBands(model);
    members.forEach((type, assets) -> addBands(type, assets, bands));
  }

  private void addBands(ComponentType type, List<Integer> assets, SizeBands bands) {
    assets.sort(Comparator.comparingDouble(k -> scaleOf[k]));
    double[] own = assets.stream().mapToDouble(k -> scaleOf[k]).distinct().toArray();
    double[] starts = bands.starts(type, own);
    int band = 0;
    for (int k : assets) {
      if (band < starts.length && scaleOf[k] == starts[band]) {
        int from = Arrays.binarySearch(own, starts[band++]);
        int to = band < starts.length ? Arrays.binarySearch(own, starts[band]) : own.length;
        types.add(new AssetType(model, k));
        scales.add(Arrays.copyOfRange(own, from, to));
      }
      typeOf[k] = types.size() - 1;
    }
  }

  Model model() {
    return model;
  }

  List<Limit> limits() {
    return limits;
  }

  List<AssetType> types() {
    return types;
  }

  int size() {
    return typeOf.length;
  }

  int typeIndex(int asset) {
    return typeOf[asset];
  }

  AssetType type(int asset) {
    return types.get(typeOf[asset]);
  }

  double scale(int asset) {
    return scaleOf[asset];
  }

  /** Returns a type's different scales, in rising order. The caller must not change the array. */
  double[] scales(int type) {
    return scales.get(type);
  }
}
