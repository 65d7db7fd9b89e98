package dev.fmdp.benchmarks;

import dev.fmdp.solvers.Plugins;
import java.util.List;

/** Finds the registered experiments, built-in or not. */
public final class Experiments {
  private Experiments() {}

  /** Returns every registered experiment. */
  public static List<Experiment> all() {
    return Plugins.load(Experiment.class).all();
  }

  /** Returns the experiment with this id, or refuses with the nearest. */
  public static Experiment byId(String id) {
    return Plugins.load(Experiment.class).byId(id);
  }
}
