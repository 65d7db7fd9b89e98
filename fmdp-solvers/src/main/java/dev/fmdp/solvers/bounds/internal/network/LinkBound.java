package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.relaxation.LimitPrices;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import dev.fmdp.solvers.bounds.internal.relaxation.SmoothedClimb;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The lower bound on a network as a concave function of its parameters. It is the same Lagrangian
 * dual as on a line, with U and V as sums over components and links; but the minimum in each
 * inequality is intractable on a graph, so a {@link FactorGraph} bounds it from below.
 *
 * <p>A point holds U and V for each phase, the {@link LimitPrices}, and for each slack the
 * parameter of its {@link GroupCount} and its messages.
 */
final class LinkBound implements SmoothedClimb.Bound {

  /** A function, by its number in the point, and its factor. */
  private record Share(int function, double factor) {}

  /** An inequality for some epochs, with room for its variables and flows. */
  private static final class Slack {
    final FactorGraph graph;
    final @Nullable ActingFactors acting;
    final List<Share> own;
    final List<Share> ahead;
    final double mass;
    final int firstMessage;
    final double[] variables;
    final double[] flows;

    Slack(
        FactorGraph graph,
        @Nullable ActingFactors acting,
        List<Share> own,
        List<Share> ahead,
        double mass,
        int firstMessage) {
      this.graph = graph;
      this.acting = acting;
      this.own = own;
      this.ahead = ahead;
      this.mass = mass;
      this.firstMessage = firstMessage;
      variables = new double[graph.size()];
      flows = new double[Math.multiplyExact(2, graph.size())];
    }

    int groupsAt() {
      return firstMessage - 1;
    }
  }

  private final SolveRequest request;
  private final Links links;
  private final Phases phases;
  private final LimitPrices prices;
  private final int weights;
  private final List<Slack> slacks = new ArrayList<>();
  private int size;

  LinkBound(SolveRequest request, Inequalities inequalities, Phases phases) {
    this.request = request;
    this.phases = phases;
    links = inequalities.links;
    weights = Math.toIntExact(links.weightCount());
    prices =
        new LimitPrices(Scope.of(request), phases, Math.multiplyExact(2 * phases.count(), weights));
    size = prices.end();
    for (Phases.Acting each : phases.acting()) {
      List<Share> ahead =
          Stream.of(
                  new Share(afterAction(each.from()), each.stay()),
                  new Share(afterAction(each.from() + 1), 1 - each.stay()))
              .filter(share -> share.factor > 0)
              .toList();
      ActingFactors acting = each.from() < 0 ? inequalities.first : inequalities.acting;
      add(
          acting.graph(),
          acting,
          each.from() < 0 ? List.of() : whole(inspected(each.from())),
          ahead,
          each.mass());
    }
    inequalities.last.ifPresent(
        last ->
            add(
                last.graph(),
                last,
                whole(inspected(phases.count() - 1)),
                List.of(),
                links.model().objective().finalWeight()));
    for (int phase = 0; phase < phases.count(); phase++) {
      add(
          inequalities.wear,
          null,
          whole(afterAction(phase)),
          whole(inspected(phase)),
          phases.mass(phase));
    }
  }

  private static int afterAction(int phase) {
    return 2 * phase;
  }

  private static int inspected(int phase) {
    return 2 * phase + 1;
  }

  private static List<Share> whole(int function) {
    return List.of(new Share(function, 1));
  }

  private void add(
      FactorGraph graph,
      @Nullable ActingFactors acting,
      List<Share> own,
      List<Share> ahead,
      double mass) {
    slacks.add(new Slack(graph, acting, own, ahead, mass, size + 1));
    size = Math.addExact(size, 1 + graph.messageCount());
  }

  /** Returns the point with these functions in every phase, and no prices or messages. */
  double[] start(NetworkValues functions) {
    double[] point = new double[size];
    for (int phase = 0; phase < phases.count(); phase++) {
      System.arraycopy(functions.afterAction(), 0, point, afterAction(phase) * weights, weights);
      System.arraycopy(functions.inspected(), 0, point, inspected(phase) * weights, weights);
    }
    for (Slack slack : slacks) {
      point[slack.groupsAt()] = slack.acting == null ? 0 : slack.acting.groups().first();
    }
    return point;
  }

  /** Returns the policy that is greedy for each phase's U in that phase's epochs. */
  @Override
  public GreedyPolicy policy(double[] point) {
    Map<Integer, NetworkValues> byEpoch = new HashMap<>();
    for (int phase = 0; phase < phases.count(); phase++) {
      byEpoch.put(
          phases.firstEpoch(phase),
          new NetworkValues(
              links, function(point, afterAction(phase)), function(point, inspected(phase))));
    }
    return new GreedyPolicy(links.model(), byEpoch);
  }

  private double[] function(double[] point, int number) {
    return Arrays.copyOfRange(point, number * weights, (number + 1) * weights);
  }

  @Override
  public LimitPrices prices() {
    return prices;
  }

  private double[] load(Slack slack, double[] point, LimitPrices.Prices price, boolean proving) {
    double[] variables = slack.variables;
    Arrays.fill(variables, 0, 2 * weights, 0);
    slack.own.forEach(share -> load(share, point, variables, 0));
    slack.ahead.forEach(share -> load(share, point, variables, weights));
    if (slack.acting != null) {
      GroupCount groups = slack.acting.groups();
      double parameter = point[slack.groupsAt()];
      slack.acting.charge(
          price,
          proving ? groups.proving(parameter, price) : groups.climbing(parameter, price),
          variables);
    }
    System.arraycopy(
        point,
        slack.firstMessage,
        variables,
        slack.graph.firstMessage(),
        slack.graph.messageCount());
    return variables;
  }

  private void load(Share share, double[] point, double[] variables, int first) {
    for (int i = 0, from = share.function * weights; i < weights; i++) {
      variables[first + i] += share.factor * point[from + i];
    }
  }

  /** The slacks of wear are last in the list, and take longest, so they start first. */
  private double sumOverSlacks(IntToDoubleFunction term) {
    double[] terms = new double[slacks.size()];
    request
        .workers()
        .forEach(
            terms.length, piece -> terms[piece] = term.applyAsDouble(terms.length - 1 - piece));
    return Arrays.stream(terms).sum();
  }

  /** It is less an allowance for rounding. */
  @Override
  public double proven(double[] point) {
    double sum =
        sumOverSlacks(
            i -> {
              Slack slack = slacks.get(i);
              return slack.mass
                  * (slack.graph.least(load(slack, point, prices.proving(point, i), true))
                      - prices.rebate(point, i));
            });
    // No variable stands in more than a few factors, and most in two.
    double magnitude =
        slacks.stream()
            .mapToDouble(slack -> Arrays.stream(slack.variables).map(Math::abs).sum())
            .max()
            .orElseThrow();
    Model model = links.model();
    return sum
        - Rounding.allowance(
            model,
            model.size() + links.count(),
            model.stateCount(),
            magnitude + prices.largestRebate(point));
  }

  @Override
  public double smoothed(double[] point, double temperature, double[] gradient, double[] traffic) {
    double sum = sumOverSlacks(i -> smoothed(i, point, temperature, gradient, traffic));
    request.workers().forEach(2 * phases.count(), function -> balance(function, gradient, traffic));
    return sum;
  }

  private double smoothed(
      int i, double[] point, double temperature, double[] gradient, double[] traffic) {
    Slack slack = slacks.get(i);
    LimitPrices.Prices price = prices.climbing(point, i);
    double value = slack.graph.smoothed(load(slack, point, price, false), temperature, slack.flows);
    gradient[slack.groupsAt()] = 0;
    traffic[slack.groupsAt()] = 1;
    if (slack.acting != null) {
      GroupCount.Use use = slack.acting.use(slack.flows);
      GroupCount.Slopes slopes =
          slack.acting.groups().slopes(point[slack.groupsAt()], price, temperature, use);
      gradient[slack.groupsAt()] = slack.mass * slopes.gradient();
      traffic[slack.groupsAt()] = slack.mass * slopes.traffic() + LimitPrices.TINY;
      value -=
          slopes.penalty()
              + prices.smoothedRebate(
                  point, i, temperature, use.actions(), slopes.spend(), gradient, traffic);
    }
    for (int at = 0, from = slack.graph.firstMessage(); at < slack.graph.messageCount(); at++) {
      gradient[slack.firstMessage + at] = slack.mass * slack.flows[2 * (from + at)];
      traffic[slack.firstMessage + at] =
          slack.mass * (slack.flows[2 * (from + at) + 1] + LimitPrices.FLOOR) + LimitPrices.TINY;
    }
    return slack.mass * value;
  }

  /** Adds up one function's flows in and out, over the slacks that it stands in. */
  private void balance(int function, double[] gradient, double[] traffic) {
    int first = function * weights;
    Arrays.fill(gradient, first, first + weights, 0);
    Arrays.fill(traffic, first, first + weights, LimitPrices.TINY);
    for (Slack slack : slacks) {
      for (int side = 0; side < 2; side++) {
        for (Share share : side == 0 ? slack.own : slack.ahead) {
          double mass = slack.mass * share.factor;
          for (int i = 0; i < weights && share.function == function; i++) {
            gradient[first + i] += mass * slack.flows[2 * (side * weights + i)];
            traffic[first + i] +=
                mass * (slack.flows[2 * (side * weights + i) + 1] + LimitPrices.FLOOR / 2);
          }
        }
      }
    }
  }
}
