package dev.fmdp.solvers.forecast;

import dev.fmdp.solvers.forecast.internal.WorkTally;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * When each component is likely to be worked on. Only epoch 0 is a decision: later epochs are a
 * forecast, to be planned again after each inspection.
 */
public final class Programme {
  /**
   * A component's likeliest first work after epoch 0.
   *
   * @param epoch the likeliest epoch for that action
   * @param chance the chance that this action, in any epoch of the programme, is its next work
   */
  public record NextWork(String action, int epoch, double chance) {}

  private final WorkTally tally;
  private final int epochs;
  private final int runs;

  Programme(WorkTally tally, Forecast forecast) {
    this.tally = tally;
    epochs = forecast.epochs().size();
    runs = forecast.runs();
  }

  /**
   * Returns a component's chance of work in each epoch from 0, as a share of the forecast's runs.
   */
  public List<Double> chances(int component) {
    return IntStream.range(0, epochs)
        .mapToObj(epoch -> (double) tally.worked(component, epoch) / runs)
        .toList();
  }

  /** Returns the likeliest next work, unless no run had any. */
  public Optional<NextWork> next(int component) {
    Optional<NextWork> best = Optional.empty();
    int most = 0;
    for (int action = 0; action < tally.actions().size(); action++) {
      int total = 0;
      int mode = 0;
      for (int epoch = 1; epoch < epochs; epoch++) {
        total += tally.next(component, epoch, action);
        mode =
            tally.next(component, epoch, action) > tally.next(component, mode, action)
                ? epoch
                : mode;
      }
      if (total > most) {
        most = total;
        best = Optional.of(new NextWork(tally.actions().get(action), mode, (double) total / runs));
      }
    }
    return best;
  }
}
