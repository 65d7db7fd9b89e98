package dev.fmdp.solvers.problems;

import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Settings;
import java.util.List;
import java.util.OptionalInt;

/**
 * A plugin that makes systems to solve: a family of them, by size and by its own settings. Users
 * name one as a scenario, in the forms that {@link Problems#instance(String)} reads.
 */
public interface Problem extends Plugin {
  /**
   * Makes the system with this many components. The same arguments must give the same instance on
   * every machine, so a problem that is drawn at random fixes its seed or takes it as a setting.
   *
   * @throws dev.fmdp.model.InvalidInputException if the family has no such member
   */
  Instance instance(int components, Settings settings);

  /** Returns the number of components to use when none is asked for. */
  default int defaultSize() {
    return 8;
  }

  /** Returns the only number of components that these settings allow, if there is just one. */
  default OptionalInt fixedSize(Settings settings) {
    return OptionalInt.empty();
  }

  /** Returns its instances that belong to named suites. Several problems may add to one suite. */
  default List<SuiteEntry> suiteEntries() {
    return List.of();
  }
}
