package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.ascent.Smoothed;
import dev.fmdp.solvers.bounds.internal.factors.Batches;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Source;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.policy.PhaseValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The lower bound as a concave function of its parameters, and a smooth version of it to climb.
 *
 * <p>Take any V of the state x at inspection, U of the state z after acting, and price of capacity
 * (money is priced likewise). Along any policy's path the values telescope, so its cost is at least
 * the sum over epochs of
 *
 * <pre>
 * min over x, a of (cost + price (acting - capacity) + E[U(z) | x, a] - V(x))
 *   + min over z of (discount E[V(x') | z] - U(z)),
 * </pre>
 *
 * <p>each discounted, and with the true first state and no V in the first. This is the approximate
 * LP's Lagrangian dual, with a post-decision value between acting and wear. Each minimum is a
 * <em>slack</em>, which a {@link FactorGraph} bounds from below, and {@link Phases} lets epochs
 * share them.
 *
 * <p>A point holds U and V for each phase, the {@link LimitPrices}, and for each slack the
 * parameter of its {@link GroupCount} and its messages. Not thread-safe.
 */
public final class Lagrangian implements Smoothed {
  /** A value function, by its place in a point, and its factor in a slack. */
  private record Share(int first, int size, double factor) {}

  /**
   * An inequality for some epochs.
   *
   * @param own the function that is subtracted
   * @param ahead those whose expectation is added
   * @param messages where its messages start in a point
   * @param priced where the sum of those ahead starts in {@link #priced}, with the charges after it
   * @param flows where its flows start, which are in the order of the sources
   */
  private record Slack(
      FactorGraph graph,
      double mass,
      Share own,
      List<Share> ahead,
      int messages,
      int priced,
      int flows)
      implements Batches.Placed {
    int size(Source source) {
      return switch (source) {
        case OWN -> own.size;
        case AHEAD -> ahead.get(0).size;
        case CHARGES -> graph.charges().all().size();
        case SENT, RECEIVED -> graph.messageCount();
      };
    }

    @Override
    public int variablesAt(Source source) {
      return switch (source) {
        case OWN -> own.first;
        case AHEAD -> priced;
        case CHARGES -> priced + size(Source.AHEAD);
        case SENT, RECEIVED -> messages;
      };
    }

    @Override
    public int flowsAt(Source source) {
      return source == Source.OWN ? flows : flowsAfter(SOURCES.get(SOURCES.indexOf(source) - 1));
    }

    int flowsAfter(Source source) {
      return Math.addExact(flowsAt(source), size(source));
    }

    int groupsAt() {
      return messages - 1;
    }
  }

  private static final List<Source> SOURCES = List.of(Source.values());

  private final SolveRequest request;
  private final Model model;
  private final Inequalities inequalities;
  private final Phases phases;
  private final LimitPrices prices;
  private final GroupCount groups;
  private final List<Slack> slacks = new ArrayList<>();
  private final Batches batches;
  private final double[] priced;
  private final float[] flows;
  private int size;
  private int pricedSize;
  private int flowsSize;

  public Lagrangian(SolveRequest request, Inequalities inequalities, Phases phases) {
    this.request = request;
    this.inequalities = inequalities;
    this.phases = phases;
    model = request.model();
    prices = new LimitPrices(model, phases, afterAction(phases.count(), 1).first);
    groups = new GroupCount(model, inequalities.cycles());
    size = prices.end();
    for (Phases.Acting each : phases.acting()) {
      boolean known = each.from() < 0;
      add(
          known ? inequalities.first() : inequalities.acting(),
          each.mass(),
          known ? new Share(0, 0, 0) : inspected(each.from(), 1),
          Stream.of(
                  afterAction(each.from(), each.stay()),
                  afterAction(each.from() + 1, 1 - each.stay()))
              .filter(share -> share.factor > 0)
              .toList());
    }
    // Nothing follows the horizon: the final cost takes the place of an epoch's.
    inequalities
        .last()
        .ifPresent(
            last ->
                add(
                    last,
                    model.objective().finalWeight(),
                    inspected(phases.count() - 1, 1),
                    List.of(afterAction(0, 0))));
    for (int phase = 0; phase < phases.count(); phase++) {
      add(
          inequalities.wear(),
          phases.mass(phase),
          afterAction(phase, 1),
          List.of(inspected(phase, model.discount())));
    }
    priced = new double[pricedSize];
    flows = new float[flowsSize];
    batches = new Batches(slacks, request);
  }

  private Share afterAction(int phase, double factor) {
    int length = inequalities.afterAction().length;
    return new Share(
        Math.multiplyExact(phase, length + inequalities.inspected().length), length, factor);
  }

  private Share inspected(int phase, double factor) {
    Share before = afterAction(phase, 1);
    return new Share(before.first + before.size, inequalities.inspected().length, factor);
  }

  private Share function(int number) {
    return number % 2 == 0 ? afterAction(number / 2, 1) : inspected(number / 2, 1);
  }

  private void add(FactorGraph graph, double mass, Share own, List<Share> ahead) {
    Slack slack = new Slack(graph, mass, own, ahead, size + 1, pricedSize, flowsSize);
    slacks.add(slack);
    size = Math.addExact(size, 1 + graph.messageCount());
    pricedSize = slack.variablesAt(Source.CHARGES) + slack.size(Source.CHARGES);
    flowsSize = slack.flowsAfter(Source.RECEIVED);
  }

  /** Returns the point that has the first weights in every phase, and no prices or messages. */
  public double[] start() {
    double[] point = new double[size];
    for (int number = 0; number < 2 * phases.count(); number++) {
      double[] weights = number % 2 == 0 ? inequalities.afterAction() : inequalities.inspected();
      System.arraycopy(weights, 0, point, function(number).first, weights.length);
    }
    slacks.forEach(slack -> point[slack.groupsAt()] = groups.first());
    return point;
  }

  /** Returns the policy that is greedy for each phase's U in that phase's epochs. */
  public GreedyPolicy policy(double[] point) {
    Function<Share, double[]> weights =
        of -> Arrays.copyOfRange(point, of.first, of.first + of.size);
    Map<Integer, PhaseValues> byEpoch = new HashMap<>();
    for (int phase = 0; phase < phases.count(); phase++) {
      byEpoch.put(
          phases.firstEpoch(phase),
          inequalities
              .values()
              .apply(weights.apply(afterAction(phase, 1)), weights.apply(inspected(phase, 1))));
    }
    return new GreedyPolicy(model, byEpoch);
  }

  public BudgetPrices budgetPrices(double[] point) {
    return prices.budgetPrices(point);
  }

  /** Returns the weighted sum of the slacks' factors: the true minima at a temperature of 0. */
  private double sumOfFactors(double[] point, double temperature) {
    request
        .workers()
        .forEach(
            slacks.size(),
            i -> {
              Slack slack = slacks.get(i);
              Arrays.fill(priced, slack.priced, slack.variablesAt(Source.CHARGES), 0);
              slack.ahead.forEach(share -> addTo(share, point, slack.priced));
              LimitPrices.Prices price =
                  temperature == 0 ? prices.proving(point, i) : prices.climbing(point, i);
              double parameter = point[slack.groupsAt()];
              groups.charge(
                  slack.graph.charges().all(),
                  price,
                  temperature == 0
                      ? groups.proving(parameter, price)
                      : groups.climbing(parameter, price),
                  priced,
                  slack.variablesAt(Source.CHARGES));
            });
    return batches.sum(
        source -> source == Source.AHEAD || source == Source.CHARGES ? priced : point,
        temperature,
        flows);
  }

  private void addTo(Share share, double[] point, int at) {
    for (int i = 0; i < share.size; i++) {
      priced[at + i] += share.factor * point[share.first + i];
    }
  }

  /** It is less an allowance for rounding. */
  @Override
  public double proven(double[] point) {
    double sum = sumOfFactors(point, 0);
    for (int i = 0; i < slacks.size(); i++) {
      sum -= slacks.get(i).mass * prices.rebate(point, i);
    }
    int blocks = slacks.stream().mapToInt(slack -> slack.graph.blockCount()).max().orElseThrow();
    return sum
        - Rounding.allowance(
            model,
            blocks,
            1,
            prices.largestRebate(point) + blocks * Math.max(largest(point), largest(priced)));
  }

  /** A charge that rules out its choice is in no minimum. */
  private static double largest(double[] numbers) {
    double largest = 0;
    for (double number : numbers) {
      largest =
          Math.abs(number) > largest && number < Double.POSITIVE_INFINITY
              ? Math.abs(number)
              : largest;
    }
    return largest;
  }

  @Override
  public double smoothed(double[] point, double temperature, float[] gradient, float[] traffic) {
    double sum = sumOfFactors(point, temperature);
    double[] rebates = new double[slacks.size()];
    request
        .workers()
        .forEach(
            rebates.length + 2 * phases.count(),
            i -> {
              if (i < rebates.length) {
                rebates[i] = rebate(i, point, temperature, gradient, traffic);
              } else {
                balance(function(i - rebates.length), gradient, traffic);
              }
            });
    return sum - Arrays.stream(rebates).sum();
  }

  /**
   * Returns what a slack gives back for its prices, and fills in the slopes of its own parameters.
   */
  private double rebate(
      int i, double[] point, double temperature, float[] gradient, float[] traffic) {
    Slack slack = slacks.get(i);
    Share messages = new Share(slack.messages, slack.graph.messageCount(), 1);
    clear(messages, gradient, traffic);
    addFlows(slack, Source.SENT, messages, gradient, traffic);
    addFlows(slack, Source.RECEIVED, messages, gradient, traffic);
    GroupCount.Use use =
        groups.use(slack.graph.charges().all(), flows, slack.flowsAt(Source.CHARGES));
    GroupCount.Slopes slopes =
        groups.slopes(point[slack.groupsAt()], prices.climbing(point, i), temperature, use);
    // A slack in which nothing can act has no groups to count.
    double mass = i < phases.acting().size() ? slack.mass : 0;
    gradient[slack.groupsAt()] = (float) (mass * slopes.gradient());
    traffic[slack.groupsAt()] = (float) (mass * slopes.traffic() + LimitPrices.TINY);
    return mass
        * (slopes.penalty()
            + prices.smoothedRebate(
                point, i, temperature, use.actions(), slopes.spend(), gradient, traffic));
  }

  /** Adds up one function's flows in and out, over the slacks that it stands in. */
  private void balance(Share function, float[] gradient, float[] traffic) {
    clear(function, gradient, traffic);
    for (Slack slack : slacks) {
      if (slack.own.equals(function)) {
        addFlows(slack, Source.OWN, function, gradient, traffic);
      }
      for (Share share : slack.ahead) {
        if (share.first == function.first) {
          addFlows(slack, Source.AHEAD, share, gradient, traffic);
        }
      }
    }
  }

  private static void clear(Share share, float[] gradient, float[] traffic) {
    Arrays.fill(gradient, share.first, share.first + share.size, 0);
    Arrays.fill(traffic, share.first, share.first + share.size, (float) LimitPrices.TINY);
  }

  private void addFlows(
      Slack slack, Source source, Share share, float[] gradient, float[] traffic) {
    float mass = (float) (slack.mass * share.factor);
    float floor = (float) (LimitPrices.FLOOR / 2);
    for (int i = share.first, shift = slack.flowsAt(source) - i, end = i + share.size;
        i < end;
        i++) {
      gradient[i] += mass * flows[i + shift];
      traffic[i] += mass * (Math.abs(flows[i + shift]) + floor);
    }
  }

  @Override
  public void soften(float[] vector, float[] traffic, float[] out) {
    int length = inequalities.afterAction().length;
    // Windows of different sizes have no patterns in common.
    Curvature.divide(
        request.workers(),
        length == inequalities.inspected().length ? length : 0,
        phases.count(),
        vector,
        traffic,
        out);
  }
}
