package dev.fmdp.hidden.internal.points;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.internal.costing.BeliefValues;
import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.WeakHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Takes the action of the vector that is least at the beliefs. With no horizon, the last stage
 * lasts for ever.
 */
final class VectorPolicy implements BeliefPolicy, BeliefValues, BeliefValues.Source {
  private final JointSpace space;

  /** By epoch, and then the vectors that the last was made from. */
  final Stage[] stages;

  /** Each thread's last backup, whose buffers are too large to make for every epoch of a run. */
  private final Map<Thread, Backup[]> backups = Collections.synchronizedMap(new WeakHashMap<>());

  VectorPolicy(JointSpace space, Stage[] stages) {
    this.space = space;
    this.stages = stages;
  }

  static int stages(Model model) {
    return model.objective().horizon().orElse(model.budget().constantFrom() + 1);
  }

  private int place(int epoch) {
    return Math.min(epoch, stages.length - (space.model.model().objective().isFinite() ? 1 : 2));
  }

  @Override
  public Action recommend(Beliefs beliefs, int epoch) {
    space.model.check(beliefs);
    return stages[Math.min(epoch, stages.length - 2)].action(space.joint(beliefs));
  }

  @Override
  public BeliefValues values() {
    return this;
  }

  @Override
  public double value(Beliefs beliefs, int epoch) {
    float[] means = stages[place(epoch)].means(space.joint(beliefs));
    return space.unit * means[Stage.least(means)];
  }

  @Override
  public double meanNext(Beliefs beliefs, Action action, int epoch) {
    Backup[] own =
        backups.computeIfAbsent(Thread.currentThread(), thread -> new Backup[stages.length]);
    int next = place(epoch + 1);
    if (own[next] == null) {
      own[next] = new Backup(space, stages[next]);
    }
    return own[next].meanAfter(beliefs, action);
  }

  @Override
  public double work() {
    return 3.0 * space.size * stages[stages.length - 2].vectors.length + 1e4 * space.model.size();
  }

  /** The controller is far smaller than its vectors, which follow from it. */
  @Override
  public Parameters parameters() {
    DoubleStream.Builder nodes = DoubleStream.builder();
    for (int epoch = stages.length - 2; epoch >= 0; epoch--) {
      nodes.add(stages[epoch].nodes.size());
      for (Move node : stages[epoch].nodes) {
        IntStream.concat(Arrays.stream(node.action().toArray()), Arrays.stream(node.links()))
            .forEach(nodes::add);
      }
    }
    float[][] end = stages[stages.length - 1].vectors;
    return Parameters.none()
        .with("nodes", nodes.build().toArray())
        .with(
            "end",
            IntStream.range(0, end.length * space.size)
                .mapToDouble(i -> end[i / space.size][i % space.size])
                .toArray());
  }

  static VectorPolicy restore(JointSpace space, Parameters saved, Workers workers) {
    double[] flat = saved.get("end");
    float[][] end = new float[Math.max(1, flat.length / space.size)][space.size];
    double[] whole = saved.get("end", end.length * space.size);
    IntStream.range(0, whole.length)
        .forEach(i -> end[i / space.size][i % space.size] = (float) whole[i]);
    Stage[] stages = new Stage[stages(space.model.model()) + 1];
    stages[stages.length - 1] = new Stage(List.of(), end);
    PrimitiveIterator.OfDouble numbers = Arrays.stream(saved.get("nodes")).iterator();
    for (int epoch = stages.length - 2; epoch >= 0; epoch--) {
      Stage next = stages[epoch + 1];
      List<Move> nodes = new ArrayList<>();
      for (int left = read(numbers, 1, Integer.MAX_VALUE); left > 0; left--) {
        Action action =
            Action.of(
                Arrays.stream(space.findings)
                    .mapToInt(choices -> read(numbers, 0, choices.length))
                    .toArray());
        space.model.check(action, epoch);
        nodes.add(
            new Move(
                action,
                IntStream.range(0, space.branches(action))
                    .map(branch -> read(numbers, 0, next.vectors.length))
                    .toArray()));
      }
      stages[epoch] = Stage.of(nodes, next, space, workers);
    }
    return new VectorPolicy(space, stages);
  }

  private static int read(PrimitiveIterator.OfDouble numbers, int from, int to) {
    double number = numbers.hasNext() ? numbers.nextDouble() : -1;
    if (!(number >= from && number < to)) {
      throw new InvalidInputException("the policy does not fit its model");
    }
    return (int) number;
  }
}
