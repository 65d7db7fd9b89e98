package dev.fmdp.learning;

import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.Arrays;

/** A network's log as {@link LogFit#replay} gives a line's, with the neighbours as last seen. */
record NetworkHistory(LogFit fit) implements History {
  @Override
  public void replay(int radius, TransitionSink sink) {
    fit.log()
        .pairs()
        .filter(pair -> pair.gap() == 1 || !fit.log().hasRegularRounds())
        .forEachOrdered(pair -> replay(pair, radius, sink));
  }

  private void replay(VisitPair pair, int radius, TransitionSink sink) {
    Model model = fit.model();
    int k = pair.component();
    int from = pair.option().state();
    int option =
        model.options(k, from).stream()
            .map(Option::action)
            .toList()
            .indexOf(pair.option().action());
    int[] neighbours =
        Arrays.stream(fit.log().neighbours(k))
            .map(other -> fit.log().lastSeen(other, pair, 0).state())
            .toArray();
    double[][] chances = chances(pair, model.options(k, from).get(option), neighbours);
    double epochs = fit.log().hasRegularRounds() ? 1 : Math.min(1, pair.duration());
    int[] window = new int[2 * radius + 1];
    Arrays.fill(window, model.stateCount() - 1);
    for (int state = 0; state < chances.length; state++) {
      window[radius] = state;
      for (int next = 0; next < chances.length; next++) {
        if (chances[state][next] > 0) {
          sink.outcome(k, from, option, state, chances[state][next]);
          sink.wear(k, window, neighbours, next, epochs * chances[state][next]);
        }
      }
    }
  }

  /**
   * Returns the fitted model's joint chance of each state after the option and each state an epoch
   * later. In regular rounds the latter was seen, so the chances are conditioned on it.
   */
  private double[][] chances(VisitPair pair, Option option, int[] neighbours) {
    Degradation wear = fit.model().type(pair.component()).degradation();
    double[][] chances = new double[wear.stateCount()][];
    for (int state = 0; state < chances.length; state++) {
      int window = state;
      for (int neighbour : neighbours) {
        window = neighbour < 0 ? window : wear.withNeighbour(window, neighbour);
      }
      double outcome = option.probability(state);
      chances[state] = Arrays.stream(wear.row(window)).map(chance -> outcome * chance).toArray();
    }
    if (fit.log().hasRegularRounds()) {
      double seen = Arrays.stream(chances).mapToDouble(row -> row[pair.next()]).sum();
      for (int state = 0; state < chances.length; state++) {
        // A step that the fit takes to be impossible says nothing of the option's outcome.
        double chance = seen > 0 ? chances[state][pair.next()] / seen : option.probability(state);
        Arrays.fill(chances[state], 0);
        chances[state][pair.next()] = chance;
      }
    }
    return chances;
  }
}
