package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.window.SparseMap;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The transitions of the priced chain at one site, shared by sites whose scopes have the same
 * menus.
 *
 * <p>A history holds the scope's earlier sites. The <em>recent</em> ones keep their whole choice,
 * as the value function and the set-up cost read it. Of older ones only the outcome of the choice
 * matters, so choices with one outcome merge. An entry is a history and a choice at this site.
 */
final class Stage {
  final SiteChoices menu;
  final int histories;
  final int[] next;

  /** For each entry, its row in {@link #outcomes}. */
  final int[] outcome;

  final SparseMap outcomes;

  /** For each combination of the recent choices and this one: its window's pattern. */
  final int[] pattern;

  final boolean[] startsRun;

  Stage(Windows windows, SiteChoices[] menus, int site) {
    int span = windows.span();
    int older = span - 1 - recent(windows.width(), span);
    SiteChoices[] scope =
        IntStream.range(0, span)
            .mapToObj(i -> menus[windows.sites().wrap(site - span + 1 + i)])
            .toArray(SiteChoices[]::new);
    int[][] distinct =
        Arrays.stream(scope)
            .map(
                each ->
                    IntStream.range(0, each.size())
                        .filter(choice -> each.firstAlike(choice) == choice)
                        .toArray())
            .toArray(int[][]::new);
    int[][] merged =
        IntStream.range(0, span)
            .mapToObj(
                i ->
                    IntStream.range(0, scope[i].size())
                        .map(
                            choice -> Arrays.binarySearch(distinct[i], scope[i].firstAlike(choice)))
                        .toArray())
            .toArray(int[][]::new);
    int[] radix =
        IntStream.range(0, span)
            .map(i -> i < older ? distinct[i].length : scope[i].size())
            .toArray();
    menu = scope[span - 1];
    outcomes = windows.outcomes(site, menus, distinct);
    next = new int[Arrays.stream(radix).reduce(1, Math::multiplyExact)];
    outcome = new int[next.length];
    histories = next.length / menu.size();
    pattern = new int[Arrays.stream(radix, older, span).reduce(1, Math::multiplyExact)];
    startsRun = new boolean[pattern.length];
    int[] digit = new int[span];
    for (int entry = 0; entry < next.length; entry++) {
      for (int i = 0; i < span; i++) {
        int alike = i < older ? digit[i] : merged[i][digit[i]];
        outcome[entry] = outcome[entry] * distinct[i].length + alike;
        if (i > 0) {
          next[entry] =
              i <= older
                  ? next[entry] * distinct[i].length + alike
                  : next[entry] * radix[i] + digit[i];
        }
      }
      if (entry < pattern.length) {
        for (int i = span - windows.width(); i < span; i++) {
          pattern[entry] = pattern[entry] * windows.model().stateCount() + scope[i].state(digit[i]);
        }
        startsRun[entry] =
            menu.acts(digit[span - 1]) && (span == 1 || !scope[span - 2].acts(digit[span - 2]));
      }
      for (int i = span - 1; i >= 0 && ++digit[i] == radix[i]; i--) {
        digit[i] = 0;
      }
    }
  }

  /** Returns how many numbers a soft minimum keeps: a weight per entry, and a scale per history. */
  int shares() {
    return next.length + histories;
  }

  private static int recent(int width, int span) {
    return Math.min(span - 1, Math.max(1, width - 1));
  }

  /** Returns a stage for each site. */
  static Stage[] along(Windows windows, SiteChoices[] menus) {
    Map<List<SiteChoices>, Stage> shared = new HashMap<>();
    return IntStream.range(0, menus.length)
        .mapToObj(
            site ->
                shared.computeIfAbsent(
                    IntStream.range(0, windows.span())
                        .mapToObj(back -> menus[windows.sites().wrap(site - back)])
                        .toList(),
                    scope -> new Stage(windows, menus, site)))
        .toArray(Stage[]::new);
  }
}
