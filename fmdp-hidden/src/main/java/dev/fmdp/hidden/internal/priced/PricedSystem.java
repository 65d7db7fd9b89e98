package dev.fmdp.hidden.internal.priced;

import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.grid.JointGrid;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.lp.PriceSearch;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The Lagrangian relaxation of a system: its limits have a price in each phase, in place of being
 * kept, and the components then do not interact. Any prices give a lower bound (Hawkins, 2003). Not
 * thread-safe.
 */
final class PricedSystem {
  /**
   * With no horizon, each epoch has its own prices until the rest has this weight, or up to so
   * many.
   */
  private static final double TAIL = 0.1;

  private static final int MOST_PHASES = 80;

  /** Epochs share a price in blocks, each about this share of the time before it. */
  private static final double BLOCK = 0.2;

  /** The most sweeps of the last phase, in the search and for a result. */
  private static final int WARM_SWEEPS = 60;

  private static final int FULL_SWEEPS = 1000;

  private final HiddenModel model;
  private final GridStock stock;
  private final Workers workers;
  private final int phases;
  private final List<PricedGroup> groups;

  PricedSystem(GridStock stock, Workers workers, double perJob, double perFailure) {
    this.stock = stock;
    this.workers = workers;
    model = stock.model;
    phases = phases(model.model());
    groups =
        stock.groups.stream()
            .map(group -> new PricedGroup(model, group, phases, perJob, perFailure))
            .toList();
  }

  static int phases(Model model) {
    int weighty =
        (int) Math.min(MOST_PHASES, Math.ceil(Math.log(TAIL) / Math.log(model.discount())));
    return model.objective().horizon().orElse(1 + Math.max(weighty, model.budget().constantFrom()));
  }

  /** Returns the most that an epoch may use, or infinity where the limit cannot bind. */
  private double amount(int limit, int epoch) {
    if (limit == PricedGroup.MONEY) {
      return Limit.forWork(model.model(), model.model().budget().limit(epoch));
    }
    int most = limit == PricedGroup.CREWS ? model.model().capacity() : model.inspectionCapacity();
    return most < model.size() ? most : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the best prices, by phase and limit, that so many rounds find, and tells why it
   * stopped.
   */
  double[][] search(int rounds, Deadline deadline, Consumer<StopReason> stopped) {
    int[] limits =
        IntStream.range(0, PricedGroup.LIMITS)
            .filter(limit -> Double.isFinite(amount(limit, 0)))
            .toArray();
    int[] block = new int[phases];
    for (int phase = 1, begun = 0; phase < phases; phase++) {
      boolean apart =
          phase - begun >= BLOCK * begun
              || phase == phases - 1
              || phase <= Math.min(MOST_PHASES, model.model().budget().constantFrom());
      block[phase] = block[phase - 1] + (apart ? 1 : 0);
      begun = apart ? phase : begun;
    }
    int blocks = block[phases - 1] + 1;
    Function<double[], double[][]> spread =
        flat -> {
          double[][] prices = new double[phases][PricedGroup.LIMITS];
          for (int i = 0; i < limits.length * phases; i++) {
            prices[i % phases][limits[i / phases]] = flat[i / phases * blocks + block[i % phases]];
          }
          return prices;
        };
    PriceSearch search =
        new PriceSearch(
            flat -> {
              double value = solve(spread.apply(flat), WARM_SWEEPS);
              double[] slope = new double[flat.length];
              List<double[][]> uses = groups.stream().map(PricedGroup::use).toList();
              for (int i = 0; i < limits.length * phases; i++) {
                int phase = i % phases;
                int limit = limits[i / phases];
                slope[i / phases * blocks + block[phase]] +=
                    weight(phase)
                        * (uses.stream().mapToDouble(use -> use[phase][limit]).sum()
                            - amount(limit, phase));
              }
              return new PriceSearch.Cut(flat, value, slope);
            },
            limits.length,
            blocks,
            model.seen().pricing().dearestEpoch());
    stopped.accept(search.run(deadline.watch(Monitor.none()), rounds));
    return spread.apply(search.prices());
  }

  private double weight(int phase) {
    Objective objective = model.model().objective();
    return Math.pow(objective.discount(), phase)
        * (phase == phases - 1 && !objective.isFinite() ? objective.totalWeight() : 1);
  }

  /** Solves at these prices, and returns the relaxation's value, less an allowance for rounding. */
  double solve(double[][] prices) {
    return Math.max(0, solve(prices, FULL_SWEEPS));
  }

  private double solve(double[][] prices, int sweeps) {
    double[] paid = new double[groups.size()];
    workers.forEach(paid.length, i -> paid[i] = groups.get(i).solve(prices, sweeps));
    double refund = 0;
    for (int phase = 0; phase < phases; phase++) {

      for (int limit = 0; limit < PricedGroup.LIMITS; limit++) {
        refund +=
            prices[phase][limit] > 0
                ? weight(phase) * prices[phase][limit] * amount(limit, phase)
                : 0;
      }
    }
    return Arrays.stream(paid).sum() * (1 - JointGrid.ROUNDING) - refund;
  }

  /** Returns each group's {@link PricedGroup#gains}, after {@link #solve}. */
  float[][][] gains() {
    return groups.stream().map(PricedGroup::gains).toArray(float[][][]::new);
  }

  /**
   * Returns by component and state about what it would cost to be known to be there, over the best
   * state, after {@link #solve}.
   */
  double[] certainValues() {
    int n = model.model().stateCount();
    double[][] byGroup =
        groups.stream().map(group -> group.certainValues(n)).toArray(double[][]::new);
    return IntStream.range(0, n * model.size())
        .mapToDouble(
            i -> {
              int k = i / n;
              return stock.upperShare[k] * byGroup[stock.upper[k]][i % n]
                  + stock.lowerShare[k] * byGroup[Math.max(0, stock.upper[k] - 1)][i % n];
            })
        .toArray();
  }
}
