package dev.fmdp.solvers.internal.knapsack;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A binary heap of components, the highest ratio first. It boxes nothing, for it is hot. */
final class RatioHeap {
  private int[] components;
  private double[] ratios;
  private int size;

  /** Holds each of so many components whose ratio is above 0. */
  RatioHeap(int count, IntToDoubleFunction ratio) {
    components = new int[count];
    ratios = new double[count];
    Arrays.setAll(components, k -> k);
    size = count;
    rebuild(ratio);
  }

  /** Gives each entry a new ratio, and drops those whose ratio is 0, in linear time. */
  void rebuild(IntToDoubleFunction ratio) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      components[kept] = components[i];
      ratios[kept] = ratio.applyAsDouble(components[i]);
      kept += ratios[kept] > 0 ? 1 : 0;
    }
    size = kept;
    for (int i = size / 2 - 1; i >= 0; i--) {
      sink(i, components[i], ratios[i]);
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  double topRatio() {
    return ratios[0];
  }

  int pop() {
    int top = components[0];
    size--;
    sink(0, components[size], ratios[size]);
    return top;
  }

  /** Adds an entry, unless its ratio is 0. */
  void push(int component, double ratio) {
    if (ratio == 0) {
      return;
    }
    if (size == components.length) {
      components = Arrays.copyOf(components, 2 * size);
      ratios = Arrays.copyOf(ratios, 2 * size);
    }
    int at = size++;
    for (; at > 0 && ratios[(at - 1) / 2] < ratio; at = (at - 1) / 2) {
      put(at, components[(at - 1) / 2], ratios[(at - 1) / 2]);
    }
    put(at, component, ratio);
  }

  private void sink(int from, int component, double ratio) {
    int at = from;
    for (int child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
      child += child + 1 < size && ratios[child + 1] > ratios[child] ? 1 : 0;
      if (ratios[child] <= ratio) {
        break;
      }
      put(at, components[child], ratios[child]);
    }
    put(at, component, ratio);
  }

  private void put(int at, int component, double ratio) {
    components[at] = component;
    ratios[at] = ratio;
  }
}
