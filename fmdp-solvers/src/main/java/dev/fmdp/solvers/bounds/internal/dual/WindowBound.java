package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.relaxation.LimitPrices;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolution;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import dev.fmdp.solvers.bounds.internal.relaxation.SmoothedClimb;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.window.PostDecisionValues;
import dev.fmdp.solvers.internal.window.WindowBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lower bound as a concave function of its parameters, and a smooth version of it to climb.
 *
 * <p>Take any V of the state x at inspection, U of the state z after acting, and price of capacity
 * (money is priced likewise). Along any policy's path the values telescope, so its cost is at least
 * the sum over epochs of
 *
 * <pre>
 *   min over x, a of (cost + price (acting - capacity) + E[U(z) | x, a] - V(x))
 * + min over z of (discount E[V(x') | z] - U(z)),
 * </pre>
 *
 * <p>each discounted, and with the true first state and no V in the first. This is the approximate
 * LP's Lagrangian dual, with a post-decision value between acting and wear. Each minimum is a
 * {@link Slack}, and {@link Phases} lets epochs share them.
 *
 * <p>A point holds U and V for each phase, a price for each slack of acting and each {@link Limit},
 * and then the messages that tie together the segments into which the ring is cut so that they can
 * be worked on at once.
 */
final class WindowBound implements SmoothedClimb.Bound {
  /**
   * Components in a segment. At low temperatures a whole segment can flip to another pattern at
   * once, which makes the bound very stiff if segments are long; but each cut adds a message to
   * fit.
   */
  static final int SEGMENT = 8;

  private static final int SINKHORN_UPDATES = 2;

  private final SolveRequest request;
  private final WindowBasis basis;
  private final Phases phases;
  private final LimitPrices prices;

  private final List<Slack> slacks = new ArrayList<>();
  private final int cuts;
  private final int firstPrice;
  private final int firstMessage;
  private final int size;

  /** By slack and cut. */
  private final SlackChain.Segment[] segments;

  private final IdentityHashMap<Stage[], Queue<SlackChain>> idle = new IdentityHashMap<>();
  private final IdentityHashMap<Stage[], Set<Stage>> distinct = new IdentityHashMap<>();
  // Made on first use, as a proof alone needs none of them.
  private final List<SlackChain.Flows> flows = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Piece[]> batches = new ArrayList<>();
  private final Queue<SlackBatch> idleBatches = new ConcurrentLinkedQueue<>();
  private @Nullable Preconditioner preconditioner;
  private double[] entering = {};
  private double[] exiting = {};

  WindowBound(Scope scope, Resolution level) {
    request = scope.request();
    basis = new WindowBasis(scope.model(), level.width(), level.afterWidth());
    phases = Phases.of(scope.model(), request.start(), level.phases());

    listSlacks();
    for (Slack slack : slacks) {
      idle.putIfAbsent(slack.stages(), new ConcurrentLinkedQueue<>());
      distinct.computeIfAbsent(slack.stages(), stages -> new HashSet<>(Arrays.asList(stages)));
    }
    cuts = (basis.model().size() + SEGMENT - 1) / SEGMENT;
    firstPrice = afterAction(phases.count()).first();
    prices = new LimitPrices(scope, phases, firstPrice);
    firstMessage = prices.end();
    int[] message = new int[slacks.size() * cuts + 1];
    message[0] = firstMessage;
    for (int i = 0; i + 1 < message.length; i++) {
      message[i + 1] =
          Math.addExact(message[i], slacks.get(i / cuts).stages()[cutAt(i % cuts)].histories);
    }
    size = message[message.length - 1];
    segments =
        IntStream.range(0, message.length - 1)
            .mapToObj(
                i ->
                    new SlackChain.Segment(
                        cutAt(i % cuts),
                        cutAt(i % cuts + 1),
                        message[i],
                        message[i - i % cuts + (i + 1) % cuts]))
            .toArray(SlackChain.Segment[]::new);
  }

  private void listSlacks() {
    Sites sites = basis.sites();
    Stage[] anyState = Stage.ofActing(basis, sites.allMenus());
    for (Phases.Acting acting : phases.acting()) {
      List<Slack.Share> ahead = new ArrayList<>();
      if (acting.stay() > 0) {
        ahead.add(new Slack.Share(afterAction(acting.from()), acting.stay()));
      }
      if (acting.stay() < 1) {
        ahead.add(new Slack.Share(afterAction(acting.from() + 1), 1 - acting.stay()));
      }
      slacks.add(
          acting.from() < 0
              ? new Slack(
                  Stage.ofActing(basis, sites.menus(request.start())),
                  null,
                  ahead,
                  0,
                  0,
                  acting.mass())
              : new Slack(anyState, inspected(acting.from()), ahead, 0, 0, acting.mass()));
    }
    Model model = basis.model();
    int last = phases.count() - 1;
    if (model.objective().finalWeight() > 0) {
      // Nothing follows the horizon: the final cost takes the place of an epoch's.
      slacks.add(
          new Slack(
              Stage.ofActing(basis, sites.finalMenus()),
              inspected(last),
              List.of(new Slack.Share(afterAction(last), 0)),
              0,
              0,
              model.objective().finalWeight()));
    }
    Stage[] wear = Stage.ofWear(basis);
    for (int phase = 0; phase < phases.count(); phase++) {
      slacks.add(
          new Slack(
              wear,
              afterAction(phase),
              List.of(new Slack.Share(inspected(phase), model.discount())),
              Stage.ownLag(basis),
              model.maxRadius(),
              phases.mass(phase)));
    }
  }

  /** Returns the place of a phase's U in a point. */
  Slack.Block afterAction(int phase) {
    return new Slack.Block(
        basis.afterAction(),
        Math.multiplyExact(phase, basis.afterAction().size() + basis.inspected().size()));
  }

  /** Returns the place of a phase's V in a point. */
  Slack.Block inspected(int phase) {
    return new Slack.Block(
        basis.inspected(), afterAction(phase).first() + basis.afterAction().size());
  }

  /** Returns U of phase 0, V of phase 0, U of phase 1 and so on, by their number. */
  Slack.Block function(int number) {
    return number % 2 == 0 ? afterAction(number / 2) : inspected(number / 2);
  }

  /** Returns a component's site, or the number of sites for the place after the last. */
  int siteOf(int component) {
    return component == basis.model().size()
        ? basis.sites().count()
        : basis.sites().site(component);
  }

  private int cutAt(int cut) {
    return siteOf(Math.min(cut * SEGMENT, basis.model().size()));
  }

  WindowBasis basis() {
    return basis;
  }

  @Override
  public LimitPrices prices() {
    return prices;
  }

  Phases phases() {
    return phases;
  }

  /** Returns the length of a point. */
  int size() {
    return size;
  }

  /** Returns where the weights end in a point. */
  int weightCount() {
    return firstPrice;
  }

  /** Returns a copy of one function's weights. */
  double[] weights(double[] point, Slack.Block block) {
    return Arrays.copyOfRange(point, block.first(), block.first() + block.shape().size());
  }

  /** Returns the policy that is greedy for each phase's U in that phase's epochs. */
  @Override
  public GreedyPolicy policy(double[] point) {
    Map<Integer, PostDecisionValues> byEpoch = new HashMap<>();
    for (int phase = 0; phase < phases.count(); phase++) {
      byEpoch.put(
          phases.firstEpoch(phase),
          new PostDecisionValues(
              basis, weights(point, inspected(phase)), weights(point, afterAction(phase)), 0));
    }
    return new GreedyPolicy(basis.model(), byEpoch);
  }

  /** It is less an allowance for rounding. */
  @Override
  public double proven(double[] point) {
    double[] terms = new double[slacks.size()];

    request
        .workers()
        .forEach(
            terms.length,
            i -> {
              Slack slack = slacks.get(i);
              double least =
                  withChain(
                      slack,
                      chain ->
                          chain.least(
                              slack,
                              point,
                              prices.proving(point, i),
                              segments[i * cuts].startMessage()));
              terms[i] = slack.mass() * (least - prices.rebate(point, i));
            });

    double largest = 0;
    for (double parameter : point) {
      largest = Math.max(largest, Math.abs(parameter));
    }
    return Arrays.stream(terms).sum()
        - Rounding.allowance(
            basis.model(),
            basis.sites().count(),
            basis.afterAction().width(),
            prices.largestRebate(point) + 2 * largest * (basis.sites().count() + 2));
  }

  @Override
  public double smoothed(double[] point, double temperature, double[] gradient, double[] traffic) {
    smoothPieces(point, temperature);
    double total = 0;
    for (int i = 0; i < slacks.size(); i++) {
      Slack slack = slacks.get(i);
      double actions = 0;
      double spend = 0;
      for (Piece piece : pieces.subList(i * cuts, (i + 1) * cuts)) {
        total += slack.mass() * piece.least;
        actions += piece.acting;
        spend += piece.spent;
      }
      total -=
          slack.mass()
              * prices.smoothedRebate(point, i, temperature, actions, spend, gradient, traffic);
      int end = i + 1 < slacks.size() ? segments[(i + 1) * cuts].startMessage() : size;
      for (int at = segments[i * cuts].startMessage(); at < end; at++) {
        gradient[at] = slack.mass() * (entering[at - firstMessage] - exiting[at - firstMessage]);
        traffic[at] =
            slack.mass()
                * (entering[at - firstMessage] + exiting[at - firstMessage] + LimitPrices.FLOOR);
      }
    }
    request.workers().forEach(2 * phases.count(), i -> balance(function(i), gradient, traffic));
    return total;
  }

  private void smoothPieces(double[] point, double temperature) {
    if (flows.isEmpty()) {
      entering = new double[size - firstMessage];
      exiting = new double[size - firstMessage];
      slacks.forEach(slack -> flows.add(new SlackChain.Flows(slack)));
      for (int i = 0; i < segments.length; i++) {
        pieces.add(new Piece(slacks.get(i / cuts), segments[i], flows.get(i / cuts)));
      }
      batches.addAll(SlackBatch.sort(pieces));
    }
    for (int i = 0; i < slacks.size(); i++) {
      LimitPrices.Prices price = prices.climbing(point, i);
      pieces.subList(i * cuts, (i + 1) * cuts).forEach(piece -> piece.price = price);
    }
    Pass pass = new Pass(point, temperature, entering, exiting, firstMessage);
    request.workers().forEach(batches.size(), i -> smooth(batches.get(i), pass));
  }

  private void smooth(Piece[] batch, Pass pass) {
    if (request.monitor().cancelled()) {
      return;
    }
    if (batch.length == 1) {
      withChain(
          batch[0].slack,
          chain -> {
            chain.smooth(batch[0], pass);
            return 0;
          });
    } else {
      SlackBatch room =
          Objects.requireNonNullElseGet(idleBatches.poll(), () -> new SlackBatch(basis.sites()));
      room.smooth(batch, pass);
      idleBatches.add(room);
    }
  }

  /**
   * Sets the messages to suit the weights: by a backward sweep, and then by Sinkhorn's updates,
   * which make the two sides of a cut agree.
   */
  void alignMessages(double[] point, double temperature) {
    request
        .workers()
        .forEach(
            slacks.size(),
            i ->
                withChain(
                    slacks.get(i),
                    chain -> {
                      chain.passMessagesBack(
                          slacks.get(i),
                          point,
                          prices.climbing(point, i),
                          Arrays.asList(segments).subList(i * cuts, (i + 1) * cuts));
                      return 0;
                    }));
    for (int update = 0; update < SINKHORN_UPDATES; update++) {
      smoothPieces(point, temperature);
      for (int i = 0; i < entering.length; i++) {
        point[firstMessage + i] +=
            temperature / 2 * StrictMath.log((entering[i] + 1e-12) / (exiting[i] + 1e-12));
      }
    }
  }

  /** Adds up one function's flows in and out, over the slacks that it stands in. */
  private void balance(Slack.Block block, double[] gradient, double[] traffic) {
    int end = block.first() + block.shape().size();
    Arrays.fill(gradient, block.first(), end, 0);
    Arrays.fill(traffic, block.first(), end, 0);
    for (int i = 0; i < slacks.size(); i++) {
      Slack slack = slacks.get(i);
      if (block.equals(slack.own())) {
        addFlows(flows.get(i).own, -slack.mass(), block.first(), gradient, traffic);
      }
      for (Slack.Share share : slack.ahead()) {
        if (block.equals(share.block())) {
          addFlows(
              flows.get(i).ahead, slack.mass() * share.factor(), block.first(), gradient, traffic);
        }
      }
    }
  }

  private static void addFlows(
      double[] chances, double mass, int first, double[] gradient, double[] traffic) {
    double size = Math.abs(mass);
    for (int i = 0; i < chances.length; i++) {
      gradient[first + i] += mass * chances[i];
      traffic[first + i] += size * (chances[i] + LimitPrices.FLOOR / 2);
    }
  }

  private double withChain(Slack slack, ToDoubleFunction<SlackChain> work) {
    Queue<SlackChain> queue = Objects.requireNonNull(idle.get(slack.stages()));
    SlackChain chain =
        Objects.requireNonNullElseGet(
            queue.poll(),
            () ->
                new SlackChain(
                    basis.sites(),
                    Objects.requireNonNull(distinct.get(slack.stages())),
                    (int) Math.pow(basis.model().stateCount(), basis.afterAction().width())));
    double result = work.applyAsDouble(chain);
    queue.add(chain);
    return result;
  }

  @Override
  public void factorCurvature(float[] pivots) {
    preconditioner().factor(slacks, flows, pivots);
  }

  @Override
  public void solveLower(float[] vector) {
    preconditioner().forward(vector);
  }

  @Override
  public void solveUpper(float[] vector) {
    preconditioner().backward(vector);
  }

  private Preconditioner preconditioner() {
    if (preconditioner == null) {
      preconditioner = new Preconditioner(this, request.workers());
    }
    return preconditioner;
  }

  int numberOf(Slack.Block block) {
    int pair = basis.afterAction().size() + basis.inspected().size();
    return 2 * (block.first() / pair) + (block.first() % pair == 0 ? 0 : 1);
  }
}
