package dev.fmdp.oracle;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Inspection;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.SystemFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Costs for a tiny system with hidden states, by listing every history of choices and findings. It
 * carries the chance of every joint true state, and never a belief for each component.
 */
public final class HiddenBruteForce {
  private final Model model;
  private final int n;
  private final int size;
  private final int joint;
  private final int epochs;

  /**
   * A component's choice, by true state: its cost, where it ends after the wear, and what that
   * shows.
   */
  private static final class Move {
    String name = Option.NONE;
    boolean acts;
    boolean inspects;
    double spend;
    final double[] costs;
    final double[][] steps;
    final double[][] shows;

    Move(int n) {
      costs = new double[n];
      steps = new double[n][n];
      shows = new double[n][n + 1];
    }
  }

  private final List<List<Move>> moves = new ArrayList<>();

  private HiddenBruteForce(Model model, int epochs) {
    this.model = model;
    this.epochs = Math.min(epochs, model.objective().horizon().orElse(epochs));
    n = model.stateCount();
    size = model.size();
    joint = (int) Math.pow(n, size);
    for (Component component : model.components()) {
      ComponentType type = component.type();
      List<Move> own = new ArrayList<>();
      type.options().stream()
          .map(Option::action)
          .distinct()
          .forEach(name -> own.add(move(component, name, Optional.empty())));
      type.visibility()
          .ifPresent(
              seen ->
                  seen.inspections()
                      .forEach(one -> own.add(move(component, one.name(), Optional.of(one)))));
      moves.add(own);
    }
  }

  /** Counts the first {@code epochs} epochs, or those to a horizon that comes sooner. */
  public static HiddenBruteForce of(Model model, int epochs) {
    return new HiddenBruteForce(model, epochs);
  }

  /** Counts as many epochs as are quick to list for one of {@link RandomModels#hidden}. */
  public static HiddenBruteForce of(Model model) {
    return of(model, RandomHidden.LONGEST[Math.min(model.size(), RandomHidden.LONGEST.length) - 1]);
  }

  private Move move(Component component, String name, Optional<Inspection> inspection) {
    ComponentType type = component.type();
    Move move = new Move(n);
    move.name = name;
    move.inspects = inspection.isPresent();
    move.acts = !move.inspects && !name.equals(Option.NONE);
    double price =
        inspection
            .map(Inspection::cost)
            .orElseGet(
                () ->
                    type.options().stream()
                        .filter(one -> one.action().equals(name))
                        .mapToDouble(Option::spend)
                        .max()
                        .orElseThrow());
    double setup = move.acts ? model.setupCost() : 0;
    move.spend = component.costScale() * price + setup;
    for (int s = 0; s < n; s++) {
      Option done = type.options(s).get(0);
      for (Option option : type.options(s)) {
        done = option.action().equals(name) ? option : done;
      }
      move.costs[s] =
          component.costScale() * (done.cost() + (done.action().equals(name) ? 0 : price)) + setup;
      for (int i = 0; i < n * n; i++) {
        move.steps[s][i % n] +=
            done.probability(i / n) == 0
                ? 0
                : done.probability(i / n) * type.degradation().probability(i / n, i % n);
      }
      if (type.visibility().isEmpty() || type.visibility().get().evident().contains(s)) {
        move.shows[s][s] = 1;
      } else {
        for (int said = 0; said <= n; said++) {
          move.shows[s][said] =
              said == n
                  ? (move.inspects ? 0 : 1)
                  : move.inspects ? inspection.get().chance(s, said) : 0;
        }
      }
    }
    return move;
  }

  /** Returns the least expected cost of the epochs that are counted. */
  public double optimalCost() {
    List<List<Move>> all = List.of(List.of());
    for (List<Move> own : moves) {
      all =
          all.stream()
              .flatMap(
                  head ->
                      own.stream()
                          .map(move -> Stream.concat(head.stream(), Stream.of(move)).toList()))
              .toList();
    }
    List<List<Move>> actions = all;
    return value(
        start(),
        0,
        (chances, epoch) -> actions.stream().filter(action -> allowed(action, epoch)).toList());
  }

  /**
   * Returns a policy's cost. It maps each component's belief, and the epoch, to the name of each
   * one's choice.
   */
  public double costOf(BiFunction<double[][], Integer, List<String>> policy) {
    return value(
        start(),
        0,
        (chances, epoch) -> {
          double total = Arrays.stream(chances).sum();
          double[][] beliefs = new double[size][n];
          for (int i = 0; i < joint * size; i++) {
            beliefs[i % size][digit(i / size, i % size)] += chances[i / size] / total;
          }
          List<String> names = policy.apply(beliefs, epoch);
          List<Move> action =
              IntStream.range(0, size)
                  .mapToObj(
                      k ->
                          moves.get(k).stream()
                              .filter(move -> move.name.equals(names.get(k)))
                              .findFirst()
                              .orElseThrow())
                  .toList();
          if (!allowed(action, epoch)) {
            throw new IllegalArgumentException(names + " is not allowed in epoch " + epoch);
          }
          return List.of(action);
        });
  }

  /** Returns the most that the epochs which are not counted can add to any policy's cost. */
  public double tail() {
    if (model.objective().horizon().orElse(-1) == epochs) {
      return 0;
    }
    double dearest =
        model.terms().visitCost()
            + model.terms().systemFailure().map(SystemFailure::cost).orElse(0.0)
            + moves.stream()
                .mapToDouble(
                    own ->
                        own.stream()
                            .flatMapToDouble(move -> Arrays.stream(move.costs))
                            .max()
                            .orElseThrow())
                .sum();
    if (model.objective().isFinite()) {
      throw new IllegalStateException("count every epoch to the horizon");
    }
    return dearest * Math.pow(model.discount(), epochs) / (1 - model.discount());
  }

  private int digit(int state, int component) {
    return state / (int) Math.pow(n, component) % n;
  }

  private double[] start() {
    return IntStream.range(0, joint)
        .mapToDouble(
            s ->
                IntStream.range(0, size)
                    .mapToDouble(k -> model.belief(k)[digit(s, k)])
                    .reduce(1, (a, b) -> a * b))
        .toArray();
  }

  private double visit(List<Move> action) {
    return action.stream().anyMatch(move -> move.acts || move.inspects)
        ? model.terms().visitCost()
        : 0;
  }

  private boolean allowed(List<Move> action, int epoch) {
    return action.stream().filter(move -> move.acts).count() <= model.capacity()
        && action.stream().filter(move -> move.inspects).count()
            <= model.terms().inspectionCapacity().orElse(size)
        && model
            .budget()
            .allows(visit(action) + action.stream().mapToDouble(move -> move.spend).sum(), epoch);
  }

  /**
   * The chances are those of the state and the history together, so the value is weighted by the
   * history's chance.
   */
  private double value(
      double[] chances, int epoch, BiFunction<double[], Integer, List<List<Move>>> actions) {
    if (epoch == epochs) {
      return !model.objective().isFinite()
          ? 0
          : IntStream.range(0, joint * size)
              .mapToDouble(
                  i ->
                      chances[i / size]
                          * model.components().get(i % size).costScale()
                          * model.type(i % size).finalCost(digit(i / size, i % size)))
              .sum();
    }
    double best = Double.POSITIVE_INFINITY;
    for (List<Move> action : actions.apply(chances, epoch)) {
      double cost = 0;
      double[] next = new double[joint];
      for (int s = 0; s < joint; s++) {
        cost += chances[s] * cost(s, action);
        for (int to = 0; to < joint && chances[s] > 0; to++) {
          double chance = chances[s];
          for (int k = 0; k < size; k++) {
            chance *= action.get(k).steps[digit(s, k)][digit(to, k)];
          }
          next[to] += chance;
        }
      }
      // After the last epoch no finding can matter.
      best =
          Math.min(
              best,
              cost
                  + model.discount()
                      * findings(next, action, epoch + 1 == epochs ? size : 0, epoch, actions));
    }
    return best;
  }

  private double cost(int state, List<Move> action) {
    double cost = visit(action);
    int working = 0;
    Optional<SystemFailure> failure = model.terms().systemFailure();
    for (int k = 0; k < size; k++) {
      cost += action.get(k).costs[digit(state, k)];
      working += failure.isPresent() && failure.get().isFailed(digit(state, k)) ? 0 : 1;
    }
    return cost
        + (failure.isPresent() && working < failure.get().needs() ? failure.get().cost() : 0);
  }

  private double findings(
      double[] chances,
      List<Move> action,
      int k,
      int epoch,
      BiFunction<double[], Integer, List<List<Move>>> actions) {
    if (k == size) {
      return value(chances, epoch + 1, actions);
    }
    double sum = 0;
    for (int said = 0; said <= n; said++) {
      double[] found = new double[joint];
      for (int s = 0; s < joint; s++) {
        found[s] = chances[s] * action.get(k).shows[digit(s, k)][said];
      }
      sum += Arrays.stream(found).sum() > 0 ? findings(found, action, k + 1, epoch, actions) : 0;
    }
    return sum;
  }
}
