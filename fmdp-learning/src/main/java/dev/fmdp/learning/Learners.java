package dev.fmdp.learning;

import dev.fmdp.solvers.Plugins;
import java.util.List;

/** Finds the registered learners, built-in or not. */
public final class Learners {
  /** The id of the learner to use when none is named. */
  public static final String DEFAULT = "structure";

  private Learners() {}

  /** Returns every registered learner. */
  public static List<Learner> all() {
    return Plugins.load(Learner.class).all();
  }

  /** Returns the learner with this id, or refuses with the nearest. */
  public static Learner byId(String id) {
    return Plugins.load(Learner.class).byId(id);
  }
}
