package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.Neighbourhood;
import dev.fmdp.model.Option;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Walks a log's usable transitions, each with its component's window straight after the actions.
 */
final class LogTransitions {
  /**
   * Receives a transition. Its window is reused, and holds UNKNOWN for each state that is not
   * certain.
   */
  interface Visitor {
    void visit(int round, int component, Option option, int[] window, int next);
  }

  private final InspectionLog log;

  /** For each component, the certain outcome of each of its options. */
  private final List<IdentityHashMap<Option, Integer>> outcomes;

  private final Neighbourhood neighbourhood;

  /** {@code certainOutcome} gives the state that a type's option must lead to, or UNKNOWN. */
  LogTransitions(InspectionLog log, BiFunction<String, Option, Integer> certainOutcome) {
    this.log = log;
    Map<String, IdentityHashMap<Option, Integer>> byType = new HashMap<>();
    for (String type : log.template().types()) {
      IdentityHashMap<Option, Integer> ofType = new IdentityHashMap<>();
      log.template()
          .options(type)
          .forEach(option -> ofType.put(option, certainOutcome.apply(type, option)));
      byType.put(type, ofType);
    }
    outcomes =
        IntStream.range(0, log.size())
            .mapToObj(k -> Objects.requireNonNull(byType.get(log.type(k))))
            .toList();
    neighbourhood = Neighbourhood.of(log.template().terms(), log.size(), log::gapBefore);
  }

  /** Returns the one state that an option leads to, or UNKNOWN if it has several. */
  static int onlyOutcome(Option option) {
    double[] outcome = option.outcome();
    for (int to = 0; to < outcome.length; to++) {
      if (outcome[to] == 1) {
        return to;
      }
    }
    return WindowCounts.UNKNOWN;
  }

  void forEach(int radius, Visitor visitor) {
    int best = log.template().states().size() - 1;
    int[] afterAction = new int[log.size()];
    int[] window = new int[2 * radius + 1];
    for (int round = 0; round + 1 < log.rounds().size(); round++) {
      for (int k = 0; k < afterAction.length; k++) {
        afterAction[k] =
            outcomes.get(k).getOrDefault(log.option(round, k).orElse(null), WindowCounts.UNKNOWN);
      }
      for (int k = 0; k < afterAction.length; k++) {
        if (log.isUsable(round, k)) {
          neighbourhood.readWindow(other -> afterAction[other], k, best, window);
          visitor.visit(
              round, k, log.option(round, k).orElseThrow(), window, log.state(round + 1, k));
        }
      }
    }
  }
}
