package dev.fmdp.learning.fit.internal.tables;

import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.model.Neighbourhood;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Walks a log's pairs of visits, each with its component's window straight after the actions. */
final class LogTransitions {
  /**
   * Receives a pair. Its window is reused, and holds UNKNOWN for each state that is not certain.
   */
  interface Visitor {
    void visit(VisitPair pair, int[] window);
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
    int[] window = new int[2 * radius + 1];
    // Pairs come round by round, so each component's state is looked up once a round.
    int[] afterAction = new int[log.size()];
    int[] lookedUp = new int[log.size()];
    Arrays.fill(lookedUp, -1);
    log.pairs()
        .forEachOrdered(
            pair -> {
              IntUnaryOperator states =
                  k -> {
                    if (lookedUp[k] != pair.round()) {
                      lookedUp[k] = pair.round();
                      afterAction[k] = outcome(k, log.option(pair.round(), k).orElse(null));
                    }
                    return afterAction[k];
                  };
              neighbourhood.readWindow(states, pair.component(), best, window);
              window[radius] = outcome(pair.component(), pair.option());
              visitor.visit(pair, window);
            });
  }

  private int outcome(int component, @Nullable Option option) {
    return outcomes.get(component).getOrDefault(option, WindowCounts.UNKNOWN);
  }
}
