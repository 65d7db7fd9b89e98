package dev.fmdp.benchmarks.solving;

import dev.fmdp.benchmarks.solving.StressSystem.Kind;
import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A system's true costs from its start, as sums of the oracle's answers over its pieces. */
final class Truth {
  /** A policy must suit the oracle in every epoch of this many runs, of this length. */
  private static final int PROBE_RUNS = 20;

  private static final int PROBE_EPOCHS = 50;

  private final Kind kind;
  private final Model model;
  private final State start;
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<Policy, Optional<ToDoubleFunction<Action>>> known = new HashMap<>();

  Truth(Kind kind, Model model, State start) {
    this.kind = kind;
    this.model = model;
    this.start = start;
    List<Integer> all = IntStream.range(0, model.size()).boxed().toList();
    switch (kind) {
      case SMALL -> pieces.add(new Piece(all, BruteForce.of(model)));
      case LIKE -> pieces.add(new Piece(all, BruteForce.counting(model)));
      case UNCOUPLED ->
          model
              .runs(Action.of(all.stream().mapToInt(k -> 1).toArray()))
              .forEach(run -> pieces.add(new Piece(run, BruteForce.of(only(run)))));
      case LARGE -> {}
    }
  }

  private Model only(List<Integer> members) {
    List<Component> all = model.components();
    Model.Builder piece = Model.builder(model.states()).terms(model.terms());
    for (int k : members) {
      Component each = all.get(k);
      piece.component(new Component(each.id(), each.type(), each.costScale(), false));
      if (model.terms().network()) {
        int[] neighbours = model.neighbourhood().neighbours(k);
        piece.neighbours(
            each.id(), IntStream.of(neighbours).mapToObj(other -> all.get(other).id()).toList());
      }
    }
    return piece.build();
  }

  /** Returns the least cost of any policy. */
  Optional<Double> optimum() {
    return pieces.stream()
        .map(piece -> piece.oracle.optimalCost(State.of(piece.part(start::get))))
        .reduce(Double::sum);
  }

  /** Returns legal actions to hold a chosen one against: all of them, on a small system. */
  List<Action> rivals() {
    return pieces.size() == 1 && kind != Kind.UNCOUPLED
        ? pieces.get(0).oracle.actions(start)
        : List.of();
  }

  Optional<Double> costOf(Policy policy) {
    return actionCosts(policy).map(q -> q.applyAsDouble(policy.recommend(start, 0)));
  }

  /** Returns Q: the cost of an action now, and the policy from then on. */
  Optional<ToDoubleFunction<Action>> actionCosts(Policy policy) {
    return known.computeIfAbsent(
        policy,
        unseen ->
            pieces.isEmpty() || !suitsTheOracle(policy)
                ? Optional.empty()
                : sum(piece -> piece.actionCosts(policy)));
  }

  /** Returns the same for an optimal policy. */
  Optional<ToDoubleFunction<Action>> optimalActionCosts() {
    return sum(piece -> piece.oracle.optimalActionCosts());
  }

  private Optional<ToDoubleFunction<Action>> sum(
      Function<Piece, ToDoubleBiFunction<State, Action>> q) {
    return pieces.stream()
        .map(piece -> piece.atTheStart(q.apply(piece)))
        .reduce((a, b) -> action -> a.applyAsDouble(action) + b.applyAsDouble(action));
  }

  /** The oracle would cost some other policy, if this one looked at what the oracle leaves out. */
  private boolean suitsTheOracle(Policy policy) {
    for (int run = 0; run < PROBE_RUNS && kind != Kind.SMALL; run++) {
      // Random starts reach the states after a rare failure, which may hold much of the cost.
      State from = run % 2 == 0 ? start : RandomModels.state(model, run);
      Simulator system = Simulator.of(model, from, run);
      while (!system.finished() && system.epoch() < PROBE_EPOCHS) {
        State state = system.state();
        int epoch = system.epoch();
        Action action = policy.recommend(state, epoch);
        if (epoch > 0 && !pieces.stream().allMatch(p -> p.sees(policy, state, action, epoch))) {
          return false;
        }
        // Fixed work leaves failures standing that the policy itself would not.
        system.step(epoch == 0 && run % 4 == 0 ? withoutOne(action, run / 4) : action);
      }
    }
    return true;
  }

  /** Returns an action without one of its jobs on the worst components. */
  private Action withoutOne(Action action, int turn) {
    int[] options = action.toArray();
    IntStream.range(0, options.length)
        .filter(action::acts)
        .boxed()
        .sorted(Comparator.comparingInt(start::get))
        .skip(turn)
        .findFirst()
        .ifPresent(k -> options[k] = 0);
    return Action.of(options);
  }

  /** Some components, and the oracle for them alone. */
  private final class Piece {
    final List<Integer> members;
    final BruteForce oracle;

    Piece(List<Integer> members, BruteForce oracle) {
      this.members = members;
      this.oracle = oracle;
    }

    int[] part(IntUnaryOperator whole) {
      return members.stream().mapToInt(whole::applyAsInt).toArray();
    }

    /** Asks the policy about this piece, with the others as they were at the start. */
    Action recommend(Policy policy, State own, int epoch) {
      int[] whole = start.toArray();
      IntStream.range(0, own.size()).forEach(i -> whole[members.get(i)] = own.get(i));
      return Action.of(part(policy.recommend(State.of(whole), epoch)::get));
    }

    ToDoubleBiFunction<State, Action> actionCosts(Policy policy) {
      int from = Math.max(1, Math.max(policy.stationaryFrom(), model.budget().constantFrom()));
      return oracle.actionCostsOf((own, epoch) -> recommend(policy, own, epoch), from);
    }

    ToDoubleFunction<Action> atTheStart(ToDoubleBiFunction<State, Action> q) {
      return action -> q.applyAsDouble(State.of(part(start::get)), Action.of(part(action::get)));
    }

    /** Returns whether the oracle takes the policy to do what it did in this state. */
    boolean sees(Policy policy, State state, Action action, int epoch) {
      if (kind != Kind.LIKE) {
        return recommend(policy, State.of(part(state::get)), epoch)
            .equals(Action.of(part(action::get)));
      }
      State sorted = State.of(Arrays.stream(state.toArray()).sorted().toArray());
      return Arrays.equals(jobs(state, action), jobs(sorted, policy.recommend(sorted, epoch)));
    }

    private int[] jobs(State state, Action action) {
      return Arrays.stream(part(k -> action.get(k) * model.stateCount() + state.get(k)))
          .sorted()
          .toArray();
    }
  }
}
