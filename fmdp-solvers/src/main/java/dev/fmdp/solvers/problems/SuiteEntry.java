package dev.fmdp.solvers.problems;

import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Settings;

/** One instance of a {@link Problem} as a member of a suite, under a name of its own. Immutable. */
public final class SuiteEntry {
  private final String suite;
  private final String name;
  private final int components;
  private final Settings settings;

  private SuiteEntry(String suite, String name, int components, Settings settings) {
    this.suite = suite;
    this.name = name;
    this.components = components;
    this.settings = settings;
  }

  /**
   * Returns an entry with the problem's default settings. Both names are lower-case letters, digits
   * and hyphens. The suite may have its problem's id; the entry's name, such as {@code road-200},
   * must stand for no other system.
   */
  public static SuiteEntry of(String suite, String name, int components) {
    return new SuiteEntry(checked(suite), checked(name), components, Settings.defaults());
  }

  private static String checked(String name) {
    if (!name.matches("[a-z0-9][a-z0-9-]*")) {
      throw new InvalidInputException(
          "a suite or its entry cannot be named "
              + Names.quote(name)
              + "; use lower-case letters, digits and hyphens");
    }
    return name;
  }

  /** Gives one of the problem's settings. */
  public SuiteEntry with(String key, Object value) {
    return new SuiteEntry(suite, name, components, settings.with(key, value));
  }

  /** Returns the suite's name. */
  public String suite() {
    return suite;
  }

  /** Returns the entry's own name, which works wherever a scenario is asked for. */
  public String name() {
    return name;
  }

  /** Returns the number of components. */
  public int components() {
    return components;
  }

  /** Returns the settings given. */
  public Settings settings() {
    return settings;
  }
}
