package dev.fmdp.benchmarks.logs;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.stream.IntStream;

/**
 * A baseline: a table by window, from only the pairs of visits that are one epoch apart and whose
 * option has a certain outcome. It is given the template's outcomes, and pools all types.
 */
final class OneStepTables {
  private static final int MAX_RADIUS = 3;

  private OneStepTables() {}

  static Model fit(InspectionLog log, Model layout) {
    WindowCounts counts = WindowCounts.of(layout.stateCount(), MAX_RADIUS);
    int[] window = new int[2 * MAX_RADIUS + 1];
    for (int round = 0; round + 1 < log.rounds().size(); round++) {
      int now = round;
      for (int k = 0; k < log.size(); k++) {
        layout
            .neighbourhood()
            .readWindow(
                other ->
                    log.option(now, other).map(OneStepTables::certain).orElse(WindowCounts.UNKNOWN),
                k,
                layout.stateCount() - 1,
                window);
        if (log.isUsable(round, k) && window[MAX_RADIUS] != WindowCounts.UNKNOWN) {
          counts.add(window, log.state(round + 1, k), 1);
        }
      }
    }
    int radius = RadiusEvidence.of(counts, RadiusEvidence.DEFAULT_FALSE_ALARM_RATE).radius();
    Degradation wear = WearEstimate.of(counts, radius).table();
    return log.toModel(type -> log.template().type(type, wear));
  }

  private static int certain(Option option) {
    return IntStream.range(0, option.outcome().length)
        .filter(to -> option.probability(to) == 1)
        .findFirst()
        .orElse(WindowCounts.UNKNOWN);
  }
}
