package dev.fmdp.solvers.internal.component;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One component's own Markov decision process, over any sparse set of local states. A <i>pair</i>
 * is a state with one of its choices; those of state s are numbered from {@code first(s)}, and the
 * first does nothing. Callers give the costs by pair, so that they can scale and price them.
 * Immutable.
 */
public final class ComponentMdp {
  /** The share of each update that is taken: below 1, so that a periodic chain settles too. */
  private static final double DAMPING = 0.9;

  private static final double SETTLED = 1e-7;

  /**
   * A choice in one state, before the component's cost scale.
   *
   * @param actions the crews that it takes on average
   * @param targets the states that the next inspection can find
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Choice(double cost, double actions, double spend, int[] targets, double[] chances) {
    /** Takes the chance of every state, and keeps those that can occur. */
    public static Choice of(double cost, double actions, double spend, double[] row) {
      return new Choice(
          cost,
          actions,
          spend,
          IntStream.range(0, row.length).filter(to -> row[to] > 0).toArray(),
          Arrays.stream(row).filter(chance -> chance > 0).toArray());
    }
  }

  private final int[] first;
  private final Choice[] pairs;

  public ComponentMdp(List<List<Choice>> byState) {
    first = new int[byState.size() + 1];
    Arrays.setAll(
        first, state -> state == 0 ? 0 : first[state - 1] + byState.get(state - 1).size());
    pairs = byState.stream().flatMap(List::stream).toArray(Choice[]::new);
  }

  /** Returns the process of a component between perfect neighbours. With no crews it cannot act. */
  public static ComponentMdp of(Model model, BestNeighbours alone) {
    double[][] wear = alone.wear();
    return new ComponentMdp(
        IntStream.range(0, wear.length)
            .mapToObj(
                state ->
                    alone.type().options(state).stream()
                        .filter(option -> !option.acts() || model.capacity() > 0)
                        .map(option -> actThenWear(option, wear))
                        .toList())
            .toList());
  }

  /**
   * Returns the process that takes two steps for an epoch. It acts in the first n states, which
   * leads to the second n, and there it chooses among the rows of {@code wear}.
   */
  public static ComponentMdp inHalves(
      ComponentType type, int n, IntFunction<Stream<double[]>> wear) {
    List<List<Choice>> choices = new ArrayList<>();
    for (int state = 0; state < n; state++) {
      choices.add(
          type.options(state).stream()
              .map(
                  option ->
                      Choice.of(
                          option.cost(),
                          option.acts() ? 1 : 0,
                          option.spend(),
                          DoubleStream.concat(
                                  Arrays.stream(new double[n]), Arrays.stream(option.outcome()))
                              .toArray()))
              .toList());
    }
    for (int state = 0; state < n; state++) {
      List<Choice> rows = wear.apply(state).map(row -> Choice.of(0, 0, 0, row)).toList();
      // No action leads to a state that has no wear, so any row will do for it.
      choices.add(rows.isEmpty() ? List.of(Choice.of(0, 0, 0, new double[] {1})) : rows);
    }
    return new ComponentMdp(choices);
  }

  private static Choice actThenWear(Option option, double[][] wear) {
    double[] row = new double[wear.length];
    for (int between = 0; between < row.length; between++) {
      for (int to = 0; to < row.length && option.probability(between) > 0; to++) {
        row[to] += option.probability(between) * wear[between][to];
      }
    }
    return Choice.of(option.cost(), option.acts() ? 1 : 0, option.spend(), row);
  }

  /** Returns the process whose every choice, with this chance, finds no crew and does nothing. */
  public ComponentMdp turnedAway(double chance) {
    return chance == 0
        ? this
        : new ComponentMdp(
            IntStream.range(0, states())
                .mapToObj(
                    state ->
                        IntStream.range(first[state], first[state + 1])
                            .mapToObj(pair -> mixed(pair, first[state], chance))
                            .toList())
                .toList());
  }

  private Choice mixed(int pair, int none, double chance) {
    double[] row = new double[states()];
    spread(pair, 1 - chance, row);
    spread(none, chance, row);
    Choice own = pairs[pair];
    return Choice.of(
        (1 - chance) * own.cost + chance * pairs[none].cost,
        (1 - chance) * own.actions,
        (1 - chance) * own.spend,
        row);
  }

  public int states() {
    return first.length - 1;
  }

  public int pairs() {
    return pairs.length;
  }

  /** Returns the first pair of a state; {@code first(states())} is one past the last pair. */
  public int first(int state) {
    return first[state];
  }

  public Choice choice(int pair) {
    return pairs[pair];
  }

  /**
   * Returns each pair's cost at a scale, with a charge for acting and one for being in each state.
   */
  public double[] costs(double scale, double perAction, IntToDoubleFunction perState) {
    double[] costs = new double[pairs.length];
    for (int state = 0; state < states(); state++) {
      for (int pair = first[state]; pair < first[state + 1]; pair++) {
        costs[pair] =
            scale * pairs[pair].cost
                + perAction * pairs[pair].actions
                + perState.applyAsDouble(state);
      }
    }
    return costs;
  }

  /** Returns the mean of {@code values} at the inspection after a pair. */
  public double expected(int pair, double[] values) {
    int[] to = pairs[pair].targets;
    double[] chance = pairs[pair].chances;
    double sum = 0;
    for (int i = 0; i < to.length; i++) {
      sum += chance[i] * values[to[i]];
    }
    return sum;
  }

  /** Adds to {@code masses} where this much mass goes from a pair. */
  public void spread(int pair, double mass, double[] masses) {
    int[] to = pairs[pair].targets;
    double[] chance = pairs[pair].chances;
    for (int i = 0; i < to.length; i++) {
      masses[to[i]] += mass * chance[i];
    }
  }

  /** Returns Bellman's update of {@code next}, and puts each state's best pair in {@code best}. */
  public double[] backUp(double[] costs, double discount, double[] next, int[] best) {
    double[] values = new double[states()];
    for (int state = 0; state < values.length; state++) {
      double least = Double.POSITIVE_INFINITY;
      for (int pair = first[state]; pair < first[state + 1]; pair++) {
        double q = costs[pair] + discount * expected(pair, next);
        if (q < least) {
          least = q;
          best[state] = pair;
        }
      }
      values[state] = least;
    }
    return values;
  }

  /** Returns, by option, how much less Q is than that of doing nothing in a state. */
  public double[] gains(int state, double[] costs, double discount, double[] next) {
    double idle = costs[first[state]] + discount * expected(first[state], next);
    return IntStream.range(first[state], first[state + 1])
        .mapToDouble(pair -> idle - (costs[pair] + discount * expected(pair, next)))
        .toArray();
  }

  /**
   * Returns how much more each state costs than the last, by relative value iteration (White,
   * 1963). Those differences settle within a few lifetimes, whatever the discount.
   */
  public double[] relativeValues(double[] costs, double discount, int mostSweeps) {
    double[] values = new double[states()];
    int[] best = new int[values.length];
    boolean settled = false;
    for (int sweep = 0; sweep < mostSweeps && !settled; sweep++) {
      double[] next = backUp(costs, discount, values, best);
      settled = true;
      for (int state = 0; state < values.length; state++) {
        double change = next[state] - next[values.length - 1] - values[state];
        settled &= Math.abs(change) <= SETTLED * Math.abs(values[state]);
        values[state] += DAMPING * change;
      }
    }
    return values;
  }

  /**
   * Returns a bound on the relative error of one backup of non-negative values, including that of
   * the rows' sums: a few roundings for each state.
   */
  public double rounding() {
    return 4 * (states() + 4) * Math.ulp(1.0);
  }
}
