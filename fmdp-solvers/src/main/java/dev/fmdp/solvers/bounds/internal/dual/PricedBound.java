package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.Rounding;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The lower bound as a concave function of its parameters, and a smooth version of it to climb.
 *
 * <p>Whatever the weights V and the prices, the optimal cost is at least V at the start plus, for
 * each {@link Phase}, its mass times the least priced slack of Bellman's inequality. A point holds,
 * in this order: the weights of each phase after the first, a price for each phase, and the
 * messages that tie together the segments into which the ring is cut so that they can be worked on
 * at once.
 */
public final class PricedBound {
  private static final int SEGMENT = 64;

  /** The least traffic assumed, so that a pattern that never occurs takes no wild steps. */
  private static final double FLOOR = 1e-4;

  private final SolveRequest request;
  private final Windows windows;
  private final List<Phase> phases;
  private final Stage[] opening;
  private final Stage[] later;
  private final int capacity;
  private final int perPhase;
  private final int firstPrice;
  private final int cuts;
  private final PricedChain.Segment[] segments;
  private final Queue<PricedChain> idleOpening = new ConcurrentLinkedQueue<>();
  private final Queue<PricedChain> idleLater = new ConcurrentLinkedQueue<>();
  private final double[] leaving;
  private final double[] arriving;
  private final int size;

  public PricedBound(SolveRequest request, Windows windows, List<Phase> phases) {
    this.request = request;
    this.windows = windows;
    this.phases = phases;
    Model model = windows.model();
    opening = Stage.along(windows, windows.sites().menus(request.start()));
    later = Stage.along(windows, windows.sites().allMenus());
    capacity = Math.min(model.capacity(), model.size());
    perPhase = model.size() * windows.patterns();
    firstPrice = (phases.size() - 1) * perPhase;
    cuts = (later.length + SEGMENT - 1) / SEGMENT;
    int[] message = new int[phases.size() * cuts + 1];
    message[0] = firstPrice + phases.size();
    for (int i = 0; i + 1 < message.length; i++) {
      message[i + 1] = message[i] + (i < cuts ? opening : later)[cutAt(i % cuts)].histories;
    }
    size = message[message.length - 1];
    segments =
        IntStream.range(0, message.length - 1)
            .mapToObj(
                i ->
                    new PricedChain.Segment(
                        cutAt(i % cuts),
                        cutAt(i % cuts + 1),
                        message[i],
                        message[i - i % cuts + (i + 1) % cuts],
                        i < cuts ? size : weights(i / cuts)))
            .toArray(PricedChain.Segment[]::new);
    leaving = new double[size];
    // The first phase has no weights of its own, so its arrivals go past the end.
    arriving = new double[size + perPhase];
  }

  private int cutAt(int cut) {
    return (int) ((long) cut * later.length / cuts);
  }

  private int weights(int phase) {
    return phase == 0 ? -1 : (phase - 1) * perPhase;
  }

  /** Returns the point with these weights in every phase, and no prices or messages. */
  double[] pointOf(WindowValue function) {
    double[] point = new double[size];
    for (int phase = 1; phase < phases.size(); phase++) {
      System.arraycopy(function.weights(), 0, point, weights(phase), perPhase);
    }
    return point;
  }

  /** Returns a phase's value function, with no constant. */
  WindowValue function(double[] point, int phase) {
    return new WindowValue(
        windows, 0, Arrays.copyOfRange(point, weights(phase), weights(phase) + perPhase));
  }

  boolean cancelled() {
    return request.monitor().cancelled();
  }

  private double price(double[] point, int phase) {
    return Math.max(0, point[firstPrice + phase]);
  }

  /** Returns the bound that a point proves, less an allowance for rounding. */
  double proven(double[] point) {
    double[] terms = new double[phases.size()];
    request
        .workers()
        .forEach(
            terms.length,
            phase -> {
              // The first epoch's state is known, so its capacity needs no price.
              terms[phase] =
                  phase == 0
                      ? function(point, 1).bestAction(request.start()).value()
                      : phases.get(phase).mass()
                          * (withChain(
                                  point,
                                  phase,
                                  price(point, phase),
                                  chain ->
                                      chain.leastSlack(
                                          segments[phase * cuts].startMessage(),
                                          2 + SEGMENT / later.length))
                              - price(point, phase) * capacity);
            });
    double largest = Arrays.stream(point).map(Math::abs).max().orElseThrow();
    return Arrays.stream(terms).sum() - Rounding.allowance(windows, largest * (later.length + 2));
  }

  /**
   * Returns the smoothed bound, and fills in its gradient: each parameter's flow in minus its flow
   * out. {@code traffic} gets the two flows' sum, which over the temperature is near the curvature.
   */
  double smoothed(double[] point, double temperature, double[] gradient, double[] traffic) {
    Arrays.fill(leaving, 0);
    Arrays.fill(arriving, 0);
    double[] slack = new double[segments.length];
    double[] used = new double[segments.length];
    request
        .workers()
        .forEach(
            segments.length,
            i -> {
              if (!request.monitor().cancelled()) {
                slack[i] =
                    withChain(
                        point,
                        i / cuts,
                        point[firstPrice + i / cuts],
                        chain ->
                            chain.smoothed(segments[i], temperature, leaving, arriving, used, i));
              }
            });
    double total = 0;
    for (int phase = 0; phase < phases.size(); phase++) {
      double mass = phases.get(phase).mass();
      double use = Arrays.stream(used, phase * cuts, (phase + 1) * cuts).sum();
      // A softplus stands in for the rule that a price is not negative.
      double price = point[firstPrice + phase] / temperature;
      double paid = capacity / (1 + Math.exp(-price));
      total +=
          mass
              * (Arrays.stream(slack, phase * cuts, (phase + 1) * cuts).sum()
                  - capacity
                      * temperature
                      * (Math.max(price, 0) + Math.log1p(Math.exp(-Math.abs(price)))));
      gradient[firstPrice + phase] = mass * (use - paid);
      traffic[firstPrice + phase] = mass * (use + paid + FLOOR);
      int end = phase + 1 < phases.size() ? segments[(phase + 1) * cuts].startMessage() : size;
      for (int i = segments[phase * cuts].startMessage(); i < end; i++) {
        gradient[i] = mass * (arriving[i] - leaving[i]);
        traffic[i] = mass * (arriving[i] + leaving[i] + FLOOR);
      }
    }
    request.workers().forEach(phases.size() - 1, before -> balance(before + 1, gradient, traffic));
    return total;
  }

  Preconditioner curvature() {
    return new Preconditioner(
        phases.subList(1, phases.size()), windows.model().discount(), perPhase);
  }

  private void balance(int phase, double[] gradient, double[] traffic) {
    Phase own = phases.get(phase);
    Phase before = phases.get(phase - 1);
    double staying = windows.model().discount() * own.stay() * own.mass();
    double entering = windows.model().discount() * (1 - before.stay()) * before.mass();
    for (int i = weights(phase), earlier = segments[(phase - 1) * cuts].arrivals();
        i < weights(phase) + perPhase;
        i++, earlier++) {
      double in = staying * arriving[i] + entering * arriving[earlier];
      double out = own.mass() * leaving[i];
      gradient[i] = in - out;
      traffic[i] = in + out + own.mass() * FLOOR;
    }
  }

  private double withChain(
      double[] point, int phase, double price, ToDoubleFunction<PricedChain> work) {
    Queue<PricedChain> idle = phase == 0 ? idleOpening : idleLater;
    PricedChain chain =
        Objects.requireNonNullElseGet(
            idle.poll(), () -> new PricedChain(windows, phase == 0 ? opening : later));
    chain.aim(
        point,
        weights(phase),
        weights(Math.min(phase + 1, phases.size() - 1)),
        phases.get(phase).stay(),
        price);
    double result = work.applyAsDouble(chain);
    idle.add(chain);
    return result;
  }
}
