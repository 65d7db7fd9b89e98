package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A model's assets, each a type and a cost scale, and the resources that they share. */
public final class Stock {
  private final Model model;
  private final List<Resource> resources;
  private final List<AssetType> types = new ArrayList<>();
  private final int[] typeOf;
  private final double[] scaleOf;

  /** By type: its assets' different scales, in rising order. */
  private final double[][] scales;

  public Stock(Model model) {
    this.model = model;
    resources = Resource.of(model);
    scaleOf = model.components().stream().mapToDouble(Component::costScale).toArray();
    typeOf = new int[model.size()];
    Map<ComponentType, Integer> numbers = new HashMap<>();
    List<DoubleStream.Builder> seen = new ArrayList<>();
    for (int k = 0; k < typeOf.length; k++) {
      typeOf[k] = numbers.computeIfAbsent(model.type(k), type -> types.size());
      if (typeOf[k] == types.size()) {
        types.add(new AssetType(model, k, resources));
        seen.add(DoubleStream.builder());
      }
      seen.get(typeOf[k]).add(scaleOf[k]);
    }
    scales = new double[types.size()][];
    Arrays.setAll(scales, type -> seen.get(type).build().sorted().distinct().toArray());
  }

  Model model() {
    return model;
  }

  List<Resource> resources() {
    return resources;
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
    return scales[type];
  }
}
