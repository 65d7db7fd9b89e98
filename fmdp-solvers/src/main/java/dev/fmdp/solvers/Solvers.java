package dev.fmdp.solvers;

import java.util.List;

/** Finds the registered solvers, built-in or not. */
public final class Solvers {
  /** The id of the solver to use when none is named. */
  public static final String DEFAULT = "auto";

  private Solvers() {}

  /** Returns every registered solver. */
  public static List<Solver> all() {
    return Plugins.load(Solver.class).all();
  }

  /** Returns the solver with this id, or refuses with the nearest. */
  public static Solver byId(String id) {
    return Plugins.load(Solver.class).byId(id);
  }
}
