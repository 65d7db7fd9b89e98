package dev.fmdp.reports.plan;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Where some components of a network are drawn, in lengths of a link. Each connected piece has its
 * own {@link StressLayout}, and the pieces fill rows, the largest first.
 */
final class NetworkPlaces {
  /** Wider than a link, so that pieces are seen to be apart. */
  private static final double GAP = 1.4;

  /** Width over height, as on a screen. */
  private static final double ASPECT = 1.6;

  /** By component. */
  final double[] x;

  final double[] y;
  private double width;
  private double height;

  NetworkPlaces(Model model, int[] shown) {
    x = new double[model.size()];
    y = new double[model.size()];
    // The pieces are the groups that these would form if they all acted.
    int[] marks = new int[model.size()];
    Arrays.stream(shown).forEach(k -> marks[k] = 1);
    List<List<Integer>> pieces = new ArrayList<>(model.runs(Action.of(marks)));
    pieces.sort(Comparator.comparingInt(piece -> -piece.size()));
    pack(pieces, pieces.stream().map(piece -> new StressLayout(links(model, piece))).toList());
  }

  /** Returns the links within a piece, by place in its rising list. */
  private static int[][] links(Model model, List<Integer> piece) {
    return piece.stream()
        .map(
            k ->
                Arrays.stream(model.neighbourhood().linked(k))
                    .map(other -> Collections.binarySearch(piece, other))
                    .filter(place -> place >= 0)
                    .toArray())
        .toArray(int[][]::new);
  }

  private void pack(List<List<Integer>> pieces, List<StressLayout> layouts) {
    double area =
        layouts.stream().mapToDouble(each -> (each.width() + GAP) * (each.height() + GAP)).sum();
    double room =
        Math.max(
            Math.sqrt(ASPECT * area),
            layouts.stream().mapToDouble(StressLayout::width).max().orElseThrow());
    double left = 0;
    double top = 0;
    for (int i = 0; i < pieces.size(); i++) {
      StressLayout layout = layouts.get(i);
      if (left + layout.width() > room) {
        left = 0;
        top = height + GAP;
      }
      for (int place = 0; place < layout.x.length; place++) {
        x[pieces.get(i).get(place)] = left + layout.x[place];
        y[pieces.get(i).get(place)] = top + layout.y[place];
      }
      width = Math.max(width, left + layout.width());
      height = Math.max(height, top + layout.height());
      left += layout.width() + GAP;
    }
  }

  double width() {
    return width;
  }

  double height() {
    return height;
  }
}
