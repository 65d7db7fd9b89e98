package dev.fmdp.solvers;

import java.util.List;

/**
 * What solvers, learners and experiments share. Each is found with {@link java.util.ServiceLoader},
 * so it needs a public constructor with no arguments, and it must be safe to share between threads.
 */
public interface Plugin {
  /** Returns its name on the command line: lower-case letters, digits and hyphens. */
  String id();

  /** Returns one line that says what it does. */
  String description();

  /** Returns the settings that it takes. */
  default List<Setting<?>> settings() {
    return List.of();
  }
}
