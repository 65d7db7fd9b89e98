package dev.fmdp.benchmarks.logs;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.logs.SimulatedLogs.Ends;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.fit.TypeFit;
import dev.fmdp.learning.fit.WearFactor;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.NeighbourCount;
import dev.fmdp.model.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A kind of simulated log of a tree of pipes, for {@link LogFitting}.
 *
 * @param longestGap the years to a pipe's next visit are uniform from 1 to this
 */
record NetworkCase(Cause cause, int longestGap) {
  /** Why some pipes wear faster than others. */
  enum Cause {
    /** None do. */
    ALONE,
    /** Those with many neighbours do, whatever their states, and the log does not say so. */
    DEGREE,
    /** Those in one half of the network do, and the log gives them a type of their own. */
    TYPE,
    /** Those with worn neighbours do. */
    NEIGHBOURS
  }

  private static final List<String> STATES = List.of("failed", "poor", "fair", "good");

  /** The yearly rate of falling one state, and what multiplies it for the faster pipes. */
  private static final double RATE = 0.08;

  private static final double FASTER = 3;

  /** By a neighbour's state, its factor on the rate. The two worst neighbours count. */
  private static final double[] FACTORS = {2.5, 1.5, 1, 1};

  private static final int COUNTED = 2;

  /** About half of the pipes have this many neighbours or more. */
  private static final int MANY = 3;

  /** A new pipe joins one of this many of the newest nodes. */
  private static final int REACH = 4;

  private static final int VISITS = 20;
  private static final double WORK_CHANCE = 0.25;

  static Stream<NetworkCase> all() {
    return Arrays.stream(Cause.values())
        .flatMap(cause -> Stream.of(new NetworkCase(cause, 1), new NetworkCase(cause, 3)));
  }

  String name() {
    return "network-"
        + (longestGap == 1 ? "yearly-" : "irregular-")
        + cause.name().toLowerCase(Locale.ROOT);
  }

  LogFit fit(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split().split();
    List<Ends> ends =
        IntStream.range(0, size)
            .mapToObj(k -> new Ends(k + 1, k - random.nextInt(Math.min(REACH, k + 1))))
            .toList();
    Template template = Template.of(system(ends, cause == Cause.TYPE));
    return LogFit.of(
        new SimulatedLogs(system(ends, true), template, ends, VISITS, longestGap, 1, WORK_CHANCE)
            .read(seed));
  }

  List<Measurement> measure(int size, long seed) {
    List<TypeFit> types = fit(size, seed).types();
    boolean found = types.stream().anyMatch(type -> type.radius() > 0);
    List<Measurement> measured = new ArrayList<>();
    measured.add(
        LogFitting.share(cause == Cause.NEIGHBOURS ? "effect-found" : "false-effect", found));
    if (cause == Cause.NEIGHBOURS) {
      for (WearFactor factor : types.get(0).factors()) {
        double truth = FACTORS[factor.neighbour()];
        measured.add(
            LogFitting.share(
                STATES.get(factor.neighbour()) + "-factor-in-interval",
                factor.low() <= truth && truth <= factor.high()));
      }
    }
    return measured;
  }

  /** The faster pipes have their own type only if they are {@code toldApart}. */
  private Model system(List<Ends> ends, boolean toldApart) {
    Model.Builder model = Model.builder(STATES).network().discount(0.95);
    ComponentType usual = type("usual", RATE);
    ComponentType fast = type("fast", FASTER * RATE);
    for (int k = 0; k < ends.size(); k++) {
      Ends own = ends.get(k);
      List<String> neighbours =
          IntStream.range(0, ends.size())
              .filter(other -> !own.equals(ends.get(other)) && own.meets(ends.get(other)))
              .mapToObj(other -> "S" + other)
              .toList();
      boolean faster =
          cause == Cause.DEGREE
              ? neighbours.size() >= MANY
              : cause == Cause.TYPE && 2 * k >= ends.size();
      model.component(new Component("S" + k, faster && toldApart ? fast : usual, 1, false));
      model.neighbours("S" + k, neighbours);
    }
    return model.build();
  }

  private ComponentType type(String name, double rate) {
    ComponentType.Builder type =
        ComponentType.builder(name, STATES)
            .option("failed", "replace", 3, Map.of("good", 1.0))
            .option("poor", "reline", 1, Map.of("good", 0.8, "fair", 0.2))
            .rule("failed", List.of(), Map.of("failed", 1.0));
    int counted = cause == Cause.NEIGHBOURS ? COUNTED : 0;
    for (int state = 1; state < STATES.size(); state++) {
      for (int failed = counted; failed >= 0; failed--) {
        for (int poor = counted - failed; poor >= 0; poor--) {
          double stays =
              Math.exp(-rate * Math.pow(FACTORS[0], failed) * Math.pow(FACTORS[1], poor));
          type.rule(
              STATES.get(state),
              List.of(
                  NeighbourCount.atLeast(failed, "failed"), NeighbourCount.atLeast(poor, "poor")),
              Map.of(STATES.get(state), stays, STATES.get(state - 1), 1 - stays));
        }
      }
    }
    return type.build();
  }
}
