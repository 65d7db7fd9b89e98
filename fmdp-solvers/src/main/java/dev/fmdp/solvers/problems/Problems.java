package dev.fmdp.solvers.problems;

import dev.fmdp.solvers.Plugins;
import dev.fmdp.solvers.problems.internal.Catalogue;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Finds the registered problems, built-in or not, and the systems that users name. */
public final class Problems {
  private Problems() {}

  /** Returns every registered problem. */
  public static List<Problem> all() {
    return Plugins.load(Problem.class).all();
  }

  /** Returns the problem with this id, or refuses with the nearest. */
  public static Problem byId(String id) {
    return Plugins.load(Problem.class).byId(id);
  }

  /** Returns the names of each suite's entries, by the suite's name. */
  public static Map<String, List<String>> suites() {
    return new Catalogue(all()).suites();
  }

  /**
   * Returns the system that a scenario names. A scenario is one of:
   *
   * <ul>
   *   <li>a problem's id, then optionally a size and settings: {@code cbm}, {@code cbm:8} or {@code
   *       cbm:8:needs=6};
   *   <li>the name of a suite's entry, such as {@code road-200};
   *   <li>a model file. It starts in the state that the file of the same name with the ending
   *       {@code .state} holds, or with no such file in the best state.
   * </ul>
   */
  public static Instance instance(String scenario) {
    return new Catalogue(all()).find(scenario).instance(OptionalInt.empty());
  }

  /** Returns that system with this many components, unless it has a {@link #fixedSize}. */
  public static Instance instance(String scenario, int components) {
    return new Catalogue(all()).find(scenario).instance(OptionalInt.of(components));
  }

  /** Returns a scenario's number of components, unless it leaves that open. */
  public static OptionalInt fixedSize(String scenario) {
    return new Catalogue(all()).find(scenario).fixedSize();
  }
}
