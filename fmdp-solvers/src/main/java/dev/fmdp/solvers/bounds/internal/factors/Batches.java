package dev.fmdp.solvers.bounds.internal.factors;

import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.factors.FactorGraph.Source;
import dev.fmdp.solvers.internal.lanes.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/**
 * The factors of several inequalities, sorted into batches of like ones, whatever their site and
 * phase. A batch is worked on in vectorised loops, and the batches are shared among threads.
 */
public final class Batches {
  /** With fewer like factors than this, each is quicker alone. */
  private static final int FEWEST_LANES = 6;

  /** The most numbers that a batch keeps between its two sweeps. */
  private static final int MOST_KEPT = 1 << 23;

  /** An inequality for some epochs, with a place for its variables and their flows. */
  public interface Placed {
    FactorGraph graph();

    /** Returns its weight in the sum. */
    double mass();

    /** Returns where a source's variables start in their array. */
    int variablesAt(Source source);

    int flowsAt(Source source);
  }

  private record Lane(Placed placed, List<FactorGraph.Step> steps) {}

  /** One thread's room. */
  private record Room(Registers single, Registers wide) {}

  private final List<Batch> batches = new ArrayList<>();
  private final Queue<Room> idle = new ConcurrentLinkedQueue<>();
  private final SolveRequest request;

  public Batches(List<? extends Placed> inequalities, SolveRequest request) {
    this.request = request;
    Map<List<Trellis>, List<Lane>> alike = new LinkedHashMap<>();
    for (Placed placed : inequalities) {
      placed
          .graph()
          .factors
          .forEach(
              (chain, factors) ->
                  factors.forEach(
                      steps ->
                          alike
                              .computeIfAbsent(chain, unseen -> new ArrayList<>())
                              .add(new Lane(placed, steps))));
    }
    alike.forEach(
        (chain, all) -> {
          int size =
              chain.stream().mapToInt(Trellis::stride).sum()
                  + chain.stream().mapToInt(Trellis::size).max().orElseThrow();
          int lanes = Math.min(Math.min(Lanes.MOST, all.size()), MOST_KEPT / size);
          Lanes.split(all, lanes < FEWEST_LANES ? 1 : lanes)
              .forEach(some -> batches.add(new Batch(chain, size, some)));
        });
    batches.sort(Comparator.comparingInt(batch -> -batch.size * batch.masses.length));
  }

  /**
   * Returns the weighted sum of the factors' minima. Above a temperature of 0 they are soft, {@code
   * flows} is filled in, and the sum means nothing once the request is cancelled.
   */
  public double sum(Function<Source, double[]> variables, double temperature, float[] flows) {
    double[] sums = new double[batches.size()];
    request
        .workers()
        .forEach(
            sums.length,
            i -> {
              if (temperature == 0 || !request.monitor().cancelled()) {
                Room room =
                    Objects.requireNonNullElseGet(
                        idle.poll(), () -> new Room(new Registers.Single(), new Registers.Wide()));
                Batch batch = batches.get(i);
                Registers registers = batch.masses.length == 1 ? room.single : room.wide;
                sums[i] = batch.forward(registers, variables, temperature);
                if (temperature > 0) {
                  batch.backward(registers, flows);
                }
                idle.add(room);
              }
            });
    return Arrays.stream(sums).sum();
  }

  private static final class Batch {
    private final List<Trellis> chain;
    private final int size;
    private final double[] masses;

    /** By step and block; and for each lane, where the block's variables and flows start. */
    private final Source[][] sources;

    private final int[][][] variablesAt;
    private final int[][][] flowsAt;

    Batch(List<Trellis> chain, int size, List<Lane> lanes) {
      this.chain = chain;
      this.size = size;
      masses = new double[lanes.size()];
      sources = new Source[chain.size()][];
      variablesAt = new int[chain.size()][][];
      flowsAt = new int[chain.size()][][];
      for (int step = 0; step < sources.length; step++) {
        sources[step] =
            lanes.get(0).steps.get(step).blocks().stream()
                .map(FactorGraph.Block::source)
                .toArray(Source[]::new);
        variablesAt[step] = new int[sources[step].length][masses.length];
        flowsAt[step] = new int[sources[step].length][masses.length];
        for (int lane = 0; lane < masses.length; lane++) {
          Placed placed = lanes.get(lane).placed;
          masses[lane] = placed.mass();
          for (int i = 0; i < sources[step].length; i++) {
            FactorGraph.Block block = lanes.get(lane).steps.get(step).blocks().get(i);
            variablesAt[step][i][lane] = placed.variablesAt(block.source()) + block.start();
            flowsAt[step][i][lane] = placed.flowsAt(block.source()) + block.start();
          }
        }
      }
    }

    double forward(Registers registers, Function<Source, double[]> variables, double temperature) {
      registers.reserve(size, masses.length);
      registers.base = 0;
      registers.fill(0, 0);
      registers.fill(1, 1);
      for (int step = 0; step < sources.length; step++) {
        Trellis trellis = chain.get(step);
        for (Trellis.Input input : trellis.inputs()) {
          registers.load(
              input.register(),
              variables.apply(sources[step][input.block()]),
              variablesAt[step][input.block()],
              input.offset());
        }
        trellis.forward(registers, temperature);
        registers.base += trellis.stride();
      }
      double sum = 0;
      for (int lane = 0; lane < masses.length; lane++) {
        double softening =
            temperature == 0 ? 0 : temperature * StrictMath.log(registers.get(1, lane));
        sum += masses[lane] * (registers.get(0, lane) - softening);
      }
      return sum;
    }

    void backward(Registers registers, float[] flows) {
      registers.fill(0, 1);
      for (int step = sources.length - 1; step >= 0; step--) {
        Trellis trellis = chain.get(step);
        registers.base -= trellis.stride();
        trellis.backward(registers);
        for (Trellis.Input input : trellis.inputs()) {
          registers.store(input.register(), flows, flowsAt[step][input.block()], input.offset());
        }
      }
    }
  }
}
