package dev.fmdp.hidden.internal.points;

import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rounds of point-based value iteration: sample beliefs from the last policy, and back up at
 * each, from the last epoch to the first.
 */
final class PointIteration {
  /**
   * The chance that a sampled epoch changes choices at random. It rises to 1 if the runs find too
   * few beliefs.
   */
  private static final double EXPLORATION = 0.15;

  /**
   * One run in so many explores far more, since a better cycle of work may lie several changes
   * away.
   */
  private static final int BOLD_EVERY = 2;

  private static final double BOLD = 0.8;

  /**
   * The most joint posteriors in a backup. Where all choices would make more, only some components
   * are free.
   */
  static final int LEAVES = 1000;

  /**
   * With no horizon, the last stage is sampled over so many epochs, and backed up so often in a
   * round.
   */
  static final int SWEEPS = 30;

  private static final int RUNS_PER_POINT = 3;

  /** Points in one piece of parallel work. */
  private static final int PIECE = 16;

  private final JointSpace space;
  private final HiddenModel model;
  private final Workers workers;
  private final SplittableRandom random;
  private final int stages;
  private final boolean endless;

  PointIteration(JointSpace space, SolveRequest request) {
    this.space = space;
    model = space.model;
    workers = request.workers();
    // Other luck than the costing's.
    random = new SplittableRandom(~request.seed());
    stages = VectorPolicy.stages(model.model());
    endless = !model.model().objective().isFinite();
  }

  /** Returns the policy that does nothing. */
  VectorPolicy idle() {
    Action none = Action.none(model.size());
    Stage[] all = new Stage[stages + 1];
    all[stages] = new Stage(List.of(), new float[][] {space.end()});
    for (int epoch = stages - 1; epoch >= 0; epoch--) {
      all[epoch] =
          Stage.of(
              List.of(new Move(none, new int[space.branches(none)])),
              all[epoch + 1],
              space,
              workers);
    }
    return new VectorPolicy(space, all);
  }

  /**
   * Returns the policy from at most so many points in each stage, or nothing if the time runs out.
   */
  Optional<VectorPolicy> improve(
      VectorPolicy last, int points, Deadline deadline, DoubleConsumer progress) {
    List<List<Beliefs>> sample = sample(last, points, deadline);
    Stage[] all = last.stages.clone();
    int backups = stages + (endless ? SWEEPS : 0);
    for (int done = 0; done < backups; done++) {
      if (deadline.hasPassed()) {
        return Optional.empty();
      }
      int epoch = Math.min(stages - 1, backups - 1 - done);
      if (endless && epoch == stages - 1) {
        all[stages] = all[epoch];
      }
      all[epoch] = backUp(sample.get(epoch), all[epoch], all[epoch + 1], epoch);
      progress.accept((double) done / backups);
    }
    return Optional.of(new VectorPolicy(space, all));
  }

  private List<List<Beliefs>> sample(VectorPolicy policy, int points, Deadline deadline) {
    int epochs = stages + (endless ? SWEEPS : 0);
    List<Set<Beliefs>> found =
        Stream.<Set<Beliefs>>generate(LinkedHashSet::new).limit(stages).toList();
    for (int runs = 0;
        runs < RUNS_PER_POINT * points
            && found.get(stages - 1).size() < points + (endless ? 0 : points / 4)
            && !deadline.hasPassed();
        runs += PIECE) {
      long[] seeds = random.longs(PIECE).toArray();
      double exploration = Math.max(EXPLORATION, (runs - points) / (RUNS_PER_POINT - 1.0) / points);
      Beliefs[][] batch = new Beliefs[PIECE][];
      workers.forEach(
          PIECE,
          i ->
              batch[i] =
                  run(
                      policy,
                      epochs,
                      Math.max(exploration, i % BOLD_EVERY == 0 ? BOLD : 0),
                      new SplittableRandom(seeds[i])));
      for (Beliefs[] run : batch) {
        // Where all epochs share one stage, the early ones count most, and get more of its points.
        IntStream.range(0, epochs)
            .filter(
                epoch ->
                    epoch < stages
                        || random.nextDouble()
                            < Math.pow(model.model().discount(), (epoch - stages) / 2.0))
            .forEach(epoch -> found.get(Math.min(epoch, stages - 1)).add(run[epoch]));
      }
    }
    return found.stream().map(all -> all.stream().limit(points).toList()).toList();
  }

  private Beliefs[] run(VectorPolicy policy, int epochs, double exploration, RandomGenerator luck) {
    Beliefs[] run = new Beliefs[epochs];
    run[0] = model.start();
    for (int epoch = 0; epoch + 1 < epochs; epoch++) {
      Action action = policy.recommend(run[epoch], epoch);
      for (boolean again = luck.nextDouble() < exploration;
          again;
          again = luck.nextDouble() < exploration / 2) {
        int[] choices = action.toArray();
        int k = luck.nextInt(choices.length);
        choices[k] = luck.nextInt(model.choices(k).size());
        // Others make room for it, and at last it goes itself.
        for (int other = 1; !model.allows(Action.of(choices), epoch); other++) {
          choices[(k + other) % choices.length] = 0;
        }
        action = Action.of(choices);
      }
      run[epoch + 1] = model.draw(run[epoch], action, luck);
    }
    return run;
  }

  /**
   * Each search starts from the next epoch's action, which is seldom far from the best, or else
   * from the last round's.
   */
  private Stage backUp(List<Beliefs> points, Stage before, Stage next, int epoch) {
    long[] seeds = random.longs(points.size()).toArray();
    Move[] nodes = new Move[points.size()];
    workers.forEach(
        (nodes.length + PIECE - 1) / PIECE,
        piece -> {
          Backup backup = new Backup(space, next);
          for (int i = piece * PIECE; i < Math.min(nodes.length, (piece + 1) * PIECE); i++) {
            double[] chances = space.joint(points.get(i));
            Action ahead = (next.nodes.isEmpty() ? before : next).action(chances);
            Action kept = model.allows(ahead, epoch) ? ahead : before.action(chances);
            nodes[i] = backup.best(points.get(i), kept, free(kept, new Random(seeds[i])), epoch);
          }
        });
    return Stage.of(Arrays.stream(nodes).distinct().toList(), next, space, workers);
  }

  /** Frees components in a random order, for as long as the leaves allow. */
  private BitSet free(Action kept, Random luck) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, model.size()).boxed().toList());
    Collections.shuffle(order, luck);
    BitSet free = new BitSet();
    double leaves = space.branches(kept);
    for (int k : order) {
      leaves *= (double) posteriors(model, k) / space.findings[k][kept.get(k)].length;
      free.set(k, leaves <= LEAVES || free.isEmpty());
    }
    return free;
  }

  /**
   * Returns at most how many posteriors a component's choices have. An evident state gives the same
   * one for all.
   */
  static int posteriors(HiddenModel model, int k) {
    int n = model.model().stateCount();
    int evident =
        (int)
            IntStream.range(0, n)
                .filter(state -> model.isEvident(model.model().type(k), state))
                .count();
    return evident
        + model.choices(k).stream().mapToInt(choice -> choice.findings().length - evident).sum();
  }
}
